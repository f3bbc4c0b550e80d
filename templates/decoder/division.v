{#- In:     clk, run, denominator, numerator, [wanted]
    Out:    quotient -#}
// Division: the numerator times the denominator's reciprocal. The multiplier takes one of them as a matrix.
{{ module }}
  reg {{ factor }} numerator_q;
{{ module.instances() }}
{% if module.has("wanted") %}
  always @(posedge clk) if (run) numerator_q <= wanted ? {{ numerator }} : {{ factor.zero() }};
{%- else %}
  always @(posedge clk) if (run) numerator_q <= {{ numerator }};
{%- endif %}
{{- module.end() }}
