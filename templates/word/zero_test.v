{#- In:     in
    Out:    out -#}
// Whether {% if is_zero %}no{% else %}any{% endif %} bit is set.
{{ module }}
{%- if is_zero %}
  assign out = ~|in;
{%- else %}
  assign out = |in;
{%- endif %}
{{- module.end() }}
