// {{ purpose }}
{{ module }}
{%- for value in values %}
  assign {{ output.bus.item(output.name, *loop.index0) }} = {{ value }};
{%- endfor %}
{%- if !unused.is_empty() %}
  wire unused_by_this_level = ^{{ unused }};
{%- endif %}
{{- module.end() }}
