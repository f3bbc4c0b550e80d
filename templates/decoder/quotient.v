// Division, as a reciprocal and a product.
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire {{ symbol }} numerator,
    input  wire {{ symbol }} denominator,
    input  wire wanted,  // one clock after those; without it the quotient is zero
    output wire {{ symbol }} quotient  // {{ clocks }} clocks after the numerator
);
  wire {{ symbol }} reciprocal;
  {{ inverse }} inverse (.clk(clk), .run(run), .value(denominator), .reciprocal_q(reciprocal));

  reg {{ symbol }} numerator_q;
  always @(posedge clk) if (run) numerator_q <= numerator;
{%- if let Some(wait) = wait %}

  wire late_wanted;
  wire {{ symbol }} late_numerator_q;
  {{ wait }} numerator_wait (
      .clk(clk), .rst(1'b0), .enable(run), .in({wanted, numerator_q}), .out({late_wanted, late_numerator_q}));
{%- endif %}
{%- let late = text::pick(wait.is_some(), "late_", "") %}

  reg {{ multiplier.factor }} factor_q;
  always @(posedge clk) if (run) factor_q <= {{ late }}wanted ? spread({{ late }}numerator_q) : {{ multiplier.factor.zero() }};
  assign quotient = {{ multiplier.finish("product(factor_q, reciprocal)") }};

{{ multiplier }}
endmodule
