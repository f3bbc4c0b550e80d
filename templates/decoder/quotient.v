{%- let late_numerators = wait.tap("late_numerators") -%}
{%- let late_wanted = wait.tap("late_wanted") -%}
// {{ purpose }}
module {{ module }} (
    input  wire clk,
{%- if uses_reset() %}
    input  wire rst,
{%- endif %}
    input  wire run,
    input  wire {{ symbols }} numerators,
    input  wire {{ symbols }} denominators,
    input  wire {{ lanes }} wanted,  // one clock after those; other lanes give zero
{%- if reports_nonzero %}
    output wire {{ lanes }} nonzero,  // with wanted: the quotients that will not be zero
{%- endif %}
    output wire {{ symbols }} quotients  // {{ cx.plan.inversion.clocks() }} clocks after the numerators
);
  wire {{ symbols }} reciprocals;
  {{ inverse.module }} inverse (
      .clk(clk),
      .run(run),
      .values(denominators),
      .reciprocals(reciprocals)
  );

  reg {{ symbols }} numerators_q;
  always @(posedge clk) if (run) numerators_q <= numerators;
{{ wait }}

  genvar lane;
  generate
    for (lane = 0; lane < {{ lanes.count }}; lane = lane + 1) begin : divide
      localparam LOW = lane * {{ symbols.unit }};
      reg {{ multiplier.factor }} factor_q;
      always @(posedge clk) begin
        if (run) factor_q <= {{ late_wanted }}[lane] ? spread({{ late_numerators }}[LOW+:{{ symbols.unit }}]) : {{ multiplier.factor.zero() }};
      end
      wire {{ cx.symbol() }} ratio = product(factor_q, reciprocals[LOW+:{{ symbols.unit }}]);
      assign quotients[LOW+:{{ symbols.unit }}] = {{ multiplier.finish("ratio") }};
{%- if reports_nonzero %}
      assign nonzero[lane] = wanted[lane] && |numerators_q[LOW+:{{ symbols.unit }}];
{%- endif %}
    end
  endgenerate

{{ multiplier }}
endmodule

{{ inverse }}
