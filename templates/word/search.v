{%- for line in purpose.lines() -%}
// {{ line }}
{% endfor -%}
{{ module }}
{%- for condition in conditions %}
  assign {{ flags.item("flags", *loop.index0) }} = {{ condition }};
{%- endfor %}
{{- module.end() }}
