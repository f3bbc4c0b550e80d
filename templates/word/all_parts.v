{#- In:     parts
    Out:    flags -#}
// The places at which every part of the search agrees.
{{ module }}
{%- for place in 0..flags.count %}
  assign {{ flags.item("flags", *place) }} = &{{ parts.item("parts", *place) }};
{%- endfor %}
{{- module.end() }}
