{%- if is_kept -%}
(* keep_hierarchy = "yes", syn_hier = "hard" *)
{% endif -%}
{%- if let Some(m) = symbol_bits() -%}
module {{ name }} #(parameter M = {{ m }}) (
{%- else -%}
module {{ name }} (
{%- endif %}
{%- for port in ports %}
{%- for attribute in port.attributes %}
    (* {{ attribute }} *)
{%- endfor %}
    {{ port_line(port, *loop.last) }}
{%- endfor %}
);
