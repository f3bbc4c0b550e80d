// Division: the numerator, as a multiplier's matrix, times the denominator's reciprocal.
{{ module }}
{{- module.instance("matrix") }}

  reg {{ factor }} matrix_q;
  always @(posedge clk) if (run) matrix_q <= wanted ? matrix : {{ factor.zero() }};
{{ module.instances() }}
{{- module.end() }}
