// The cells, with two multipliers each: result = gamma * up + discrepancy * theta.
module {{ module }} (
{% include "decoder/solver/cells_ports.v" %}
);
  localparam M = {{ cx.m() }};
  wire unused_by_these_cells = &{swap, delta};

  reg {{ multiplier.factor }} gamma_q, discrepancy_q;
{%- let plain = text::pick(cx.spares_last_step(), "(idle || sparing)", "idle") %}
  always @(posedge clk) begin
    if (run && ({{ plain }} || swapped)) gamma_q <= {{ plain }} ? spread({{ cx.symbol().one() }}) : discrepancy_q;
    if (run && opening) discrepancy_q <= spread({% if cx.takes_erasures() %}erasing ? erasure_locator : {% endif %}delta[M-1:0]);
  end
{% for cell in 0..word.count %}
  assign result[{{ cell }}*M+:M] = {{ multiplier.finish(&format!("product(gamma_q, up[{cell}*M+:M]) ^ product(discrepancy_q, theta[{cell}*M+:M])")) }};
{%- endfor %}

{{ multiplier }}
endmodule
