{#- In:     in, choice
    Out:    out -#}
// Chooses a symbol.
{{ module }}
  assign out =
{%- for at in 0..symbols.count.min(3) %}
      choice == 2'd{{ at }} ? {{ symbols.item("in", *at) }} :
{%- endfor %}
{%- if symbols.count == 4 %}
      {{ symbols.item("in", 3) }};
{%- else %}
      {{ symbols.with_count(1).zero() }};
{%- endif %}
{{- module.end() }}
