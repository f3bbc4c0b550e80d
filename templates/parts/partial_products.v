{#- In:     a, b, [c], [d]
    Out:    partials -#}
// The first level of a multiplier: as many of its terms as each LUT can add up.
{{ module }}
{%- for group in sum.groups %}
  assign {{ partials.item("partials", *loop.index0) }} =
      {{ group|join(" ^\n      ") }};
{%- endfor %}
{%- if !sum.rest.is_empty() %}
  wire unused_by_this_level = ^{{ inputs }};
{%- endif %}
{{- module.end() }}
