{%- for line in purpose.lines() -%}
// {{ line }}
{% endfor -%}
{{ module }}
{{- module.end() }}
