// The cells, with two multipliers each: result = gamma * up + discrepancy * theta.
{{ module }}
  localparam {{ factor }} UNITY = {{ unity }};

  reg {{ factor }} gamma_q, factor_q;  // gamma and the step's discrepancy, as multipliers' matrices
{{ module.instances() }}

  always @(posedge clk) if ({{ opens }}) factor_q <= matrix;

  // With gamma = 1 and theta = 0 the result is up, so the cells pass a word through unchanged.
{%- if folded %}
  reg swapped_q;  // registered, so that gamma's enable is a single LUT
  always @(posedge clk) if (run) swapped_q <= closing && swap;
  always @(posedge clk) if (run && ({{ passes }} || swapped_q)) gamma_q <= {{ passes }} ? UNITY : factor_q;
{%- else %}
  always @(posedge clk) if (run && ({{ passes }} || swap)) gamma_q <= {{ passes }} ? UNITY : factor_q;
{%- endif %}
{{- module.end() }}
