{#- In:     clk, run, swap, [erasing], [erasure_locator], opening, discrepancy, next_discrepancy, up, theta
    Out:    result
    Wires:  matrix_in, matrix, quotient -#}
// The cells, with one multiplier each: result = up + (discrepancy / gamma) * theta.
// Until the first swap the quotient means nothing, but theta is zero.
{{ module }}
  reg [M-1:0] discrepancy_q, gamma_q, quotient_q;
  reg {{ factor }} factor_q;  // the step's quotient, as a multiplier's matrix
{{ module.instances() }}
{%- if module.has("erasing") %}
  assign matrix_in = erasing ? erasure_locator : quotient_q;
{%- else %}
  assign matrix_in = quotient_q;
{%- endif %}

  always @(posedge clk) begin
    if (run && opening) discrepancy_q <= discrepancy;
    if (run && swap) gamma_q <= discrepancy_q;
    if (run) quotient_q <= quotient;
    if (run && opening) factor_q <= matrix;
  end
{{- module.end() }}
