{#- In:     [d2], [c0], [c1], [d0], [d1], [s0], [s1]
    Out:    flags -#}
{%- for line in purpose.lines() -%}
// {{ line }}
{% endfor -%}
{{ module }}
{%- for flag in 0..flags.count %}
{%- if windows.len() == 3 %}
  assign {{ flags.item("flags", *flag) }} = ({{ windows[0][flag] }} ^ {{ windows[1][flag] }}) == {{ windows[2][flag] }};
{%- else %}
  assign {{ flags.item("flags", *flag) }} = {{ windows[0][flag] }} == {{ windows[1][flag] }};
{%- endif %}
{%- endfor %}
{{- module.end() }}
