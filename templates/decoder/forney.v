// Forney's formula: at a root of the locator, the error is the evaluator over the locator's
// odd half. Elsewhere it is zero.
module {{ module }} (
    input  wire clk,
{%- if uses_reset() %}
    input  wire rst,
{%- endif %}
    input  wire run,
    input  wire {{ cx.beat() }} numerators,
    input  wire {{ cx.beat() }} denominators,
    input  wire {{ cx.lanes() }} roots,  // one clock after those
{%- if cx.spec.erasures %}
    output wire {{ cx.lanes() }} changes,  // with roots: those whose error is not zero
{%- endif %}
    output wire {{ cx.beat() }} errors  // {{ cx.plan.inversion.clocks() }} clocks after the numerators
);
  wire {{ cx.beat() }} reciprocals;
  {{ inverse.module }} inverse (
      .clk(clk),
      .run(run),
      .values(denominators),
      .reciprocals(reciprocals)
  );

  reg {{ cx.beat() }} numerators_q;
  always @(posedge clk) if (run) numerators_q <= numerators;
{{ wait }}

  genvar lane;
  generate
    for (lane = 0; lane < {{ cx.spec.lanes }}; lane = lane + 1) begin : quotient
      localparam LOW = lane * {{ cx.spec.code.m() }};
      reg {{ multiplier.factor }} factor_q;
      always @(posedge clk) begin
        if (run) factor_q <= late_roots[lane] ? spread(late_numerators[LOW+:{{ cx.spec.code.m() }}]) : {{ multiplier.factor.zero() }};
      end
      wire {{ cx.symbol() }} ratio = product(factor_q, reciprocals[LOW+:{{ cx.spec.code.m() }}]);
      assign errors[LOW+:{{ cx.spec.code.m() }}] = {{ multiplier.finish("ratio") }};
{%- if cx.spec.erasures %}
      assign changes[lane] = roots[lane] && |numerators_q[LOW+:{{ cx.spec.code.m() }}];
{%- endif %}
    end
  endgenerate

{{ multiplier }}
endmodule

{{ inverse }}
