{#- In:     dividend
    Out:    quotient, remainder -#}
// Divides a count by {{ divisor }}.
{{ module }}
{%- if divisor == 1 %}
  assign {quotient, remainder} = {dividend, 1'b0};
{%- else if divisor.is_power_of_two() %}
  assign {quotient, remainder} = dividend;
{%- else %}
  // Long division: a comparison and a subtraction for each bit of the quotient.
{%- for (bit, above) in steps %}
{%- let multiple = dividend.decimal(divisor << bit) %}
  wire fits{{ bit }} = {{ above }} >= {{ multiple }};
  assign {{ quotient.item("quotient", **bit) }} = fits{{ bit }};
  wire {{ dividend }} rest{{ bit }} = fits{{ bit }} ? {{ above }} - {{ multiple }} : {{ above }};
{%- endfor %}
  assign remainder = {{ dividend.resize("rest0", *remainder) }};
{%- if dividend.count > remainder.count %}
  wire unused_zeros = |{{ dividend.part("rest0", remainder.count..dividend.count) }};
{%- endif %}
{%- endif %}
{{- module.end() }}
