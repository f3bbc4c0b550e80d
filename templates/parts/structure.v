{#- Any module that has only instances. -#}
{%- for line in purpose.lines() -%}
// {{ line }}
{% endfor -%}
{{ module }}
{{- module.end() }}
