// The cells, with two multipliers each: result = gamma * up + discrepancy * theta.
module {{ module }} (
{% include "decoder/solver/cells_ports.v" %}
);
{%- let size = text::pick(*cx.plan.solver.halves, "OPERAND", "M") %}
  localparam M = {{ cx.m() }}{% if cx.plan.solver.halves %}, OPERAND = {{ multiplier.operand.width() }}{% endif %};
  wire unused_by_these_cells = &{swap, delta};

  reg {{ multiplier.factor }} gamma_q, discrepancy_q;
{%- let plain = text::pick(cx.spares_last_step(), "(idle || sparing)", "idle") %}
  always @(posedge clk) begin
    if (run && ({{ plain }} || swapped)) gamma_q <= {{ plain }} ? spread({{ cx.symbol().one() }}) : discrepancy_q;
    if (run && opening) discrepancy_q <= spread({% if cx.takes_erasures() %}erasing ? erasure_locator : {% endif %}delta[M-1:0]);
  end
{% for cell in 0..word.count %}
{%- let at = format!("[{cell}*{size}+:{size}]") %}
  assign result[{{ cell }}*M+:M] = {{ multiplier.two_products("gamma_q", &format!("up{at}"), "discrepancy_q", &format!("theta{at}")) }};
{%- endfor %}

{{ multiplier }}
endmodule
