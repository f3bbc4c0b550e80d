{#- In:     a, b
    Out:    equal -#}
// Compares two values, a few bits in each LUT.
{{ module }}
{%- for part in parts %}
  assign {{ equal.item("equal", *loop.index0) }} = {{ bits.part("a", part.clone()) }} == {{ bits.part("b", part.clone()) }};
{%- endfor %}
{{- module.end() }}
