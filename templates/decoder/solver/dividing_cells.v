// The cells, with one multiplier each: result = up + (discrepancy / gamma) * theta.
// That scales the step by 1/gamma, which changes no root and no error value.
module {{ module }} (
{% include "decoder/solver/cells_ports.v" %}
);
  localparam M = {{ cx.m() }};
  wire unused_by_these_cells = &{idle, swapped, {% if cx.spares_last_step() %}sparing, {% endif %}delta};

  // The next step's delta[0] leaves the cells first, and is in word 3 three clocks before that step.
  // Until the first swap the quotient means nothing, but theta is zero.
  reg {{ cx.symbol() }} head_q, gamma_q, quotient_q;
  wire {{ cx.symbol() }} quotient;
  {{ division }} division (
      .clk(clk),
      .run(run),
      .numerator(delta[3*{{ word.count }}*M+:M]),
      .denominator(gamma_q),
      .wanted(1'b1),
      .quotient(quotient)
  );

  reg {{ multiplier.factor }} factor_q;
  always @(posedge clk) begin
    if (run && opening) head_q <= delta[M-1:0];
    if (run && swap) gamma_q <= head_q;
    if (run) quotient_q <= quotient;
    if (run && opening) factor_q <= spread({% if cx.takes_erasures() %}erasing ? erasure_locator : {% endif %}quotient_q);
  end
{% for cell in 0..word.count %}
  assign result[{{ cell }}*M+:M] = up[{{ cell }}*M+:M] ^ {{ multiplier.finish(&format!("product(factor_q, theta[{cell}*M+:M])")) }};
{%- endfor %}

{{ multiplier }}
endmodule
