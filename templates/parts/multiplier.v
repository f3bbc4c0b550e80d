{#- In:     a, b, [c], [d], [addend]
    Out:    product
    Wires:  [partials], [joined] -#}
// Mastrovito's multiplier: product = a * b
{%- if products == Products::OnePlusAddend %} + addend{% else if products == Products::Two %} + c * d{% endif %}.
{{ module }}
{%- if let Some(partials) = partials %}
{{- module.instance("partials") }}
  wire {{ sums }} sums =
{%- for group in 0..partials.count %}
      {{ partials.item("partials", *group) }}{% if !loop.last %} ^{% endif %}
{%- endfor %}
{%- for term in sum.rest %} ^
      {{ term }}
{%- endfor %};
{%- else %}
  // Each bit of the operand selects a column of the matrix. A bracket fills a 4-input LUT.
  wire {{ sums }} sums =
{%- for pair in sum.groups %}
      ({{ pair|join(" ^ ") }}){% if !loop.last %} ^{% endif %}
{%- endfor %};
{%- endif %}
{{- module.instances() }}
{%- if is_joined %}
  assign product = {% if adds_last %}addend ^ {% endif %}joined;
{%- else %}
  assign product = {% if adds_last %}addend ^ {% endif %}sums;
{%- endif %}
{{- module.end() }}
