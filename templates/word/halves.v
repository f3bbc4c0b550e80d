{#- In:     even, odd
    Out:    found -#}
// Chien's search for the places at which the locator's two halves cancel.
{{ module }}
{%- for place in 0..body.count %}
  assign {{ flags.item("found", *place) }} = {{ body.item("even", *place) }} == {{ body.item("odd", *place) }};
{%- endfor %}
{{- module.end() }}
