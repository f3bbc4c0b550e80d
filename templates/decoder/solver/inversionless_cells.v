{#- In:     clk, run, swap, [erasing], [erasure_locator], idle, [opening], [closing], [skipping_last],
            discrepancy, up, theta
    Out:    result
    Wires:  matrix_in, matrix -#}
// The cells, with two multipliers each: result = gamma * up + discrepancy * theta.
{{ module }}
  localparam {{ factor }} UNITY = {{ unity }};  // the entries of the matrix that multiplies by 1

  reg {{ factor }} gamma_q, factor_q;  // gamma and the step's discrepancy, as multipliers' matrices
{{ module.instances() }}
{%- if module.has("erasing") %}
  assign matrix_in = erasing ? erasure_locator : discrepancy;
{%- else %}
  assign matrix_in = discrepancy;
{%- endif %}
  always @(posedge clk) if (run{% if folded %} && opening{% endif %}) factor_q <= matrix;

  // With gamma = 1 and theta = 0 the result is up, so the cells pass a word through unchanged.
  wire passes = idle{% if module.has("skipping_last") %} || skipping_last{% endif %};
{%- if folded %}
  reg swapped_q;  // registered, so that gamma's enable is a single LUT
  always @(posedge clk) if (run) swapped_q <= closing && swap;
  always @(posedge clk) if (run && (passes || swapped_q)) gamma_q <= passes ? UNITY : factor_q;
{%- else %}
  always @(posedge clk) if (run && (passes || swap)) gamma_q <= passes ? UNITY : factor_q;
{%- endif %}
{{- module.end() }}
