// The first level of a multiplier: as many of its terms as each LUT can add up.
{{ module }}
{%- for lut in luts %}
  assign {{ partials.item("partials", *loop.index0) }} = {{ lut }};
{%- endfor %}
{{- module.end() }}
