{%- if is_kept -%}
(* keep_hierarchy = "yes", syn_hier = "hard" *)
{% endif -%}
module {{ name }} (
{%- for port in ports %}
{%- for attribute in port.attributes %}
    (* {{ attribute }} *)
{%- endfor %}
    {{ port_line(port, *loop.last) }}
{%- endfor %}
);
