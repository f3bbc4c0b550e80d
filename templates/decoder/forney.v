// Forney's formula for one lane: at a root of the locator, the error is the evaluator over
{%- if has_denominator %}
// the denominator. Elsewhere it is zero.
{%- else %}
// the locator's odd half. Elsewhere it is zero.
{%- endif %}
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire live,  // the lane lies within the codeword
    input  wire {{ cx.symbol() }} even,
    input  wire {{ cx.symbol() }} odd,
    input  wire {{ cx.symbol() }} omega,
{%- if has_denominator %}
    input  wire {{ cx.symbol() }} denominator,
{%- endif %}
    output reg  root_q,
{%- if reports_change %}
    output wire change,  // with root_q: the error will not be zero
{%- endif %}
    output wire {{ cx.symbol() }} error
);
  always @(posedge clk) if (run) root_q <= live && even == odd;
{%- if reports_change %}

  reg nonzero_q;
  always @(posedge clk) if (run) nonzero_q <= |omega;
  assign change = root_q && nonzero_q;
{%- endif %}

  {{ quotient }} division (
      .clk(clk),
      .run(run),
      .numerator(omega),
      .denominator({% if has_denominator %}denominator{% else %}odd{% endif %}),
      .wanted(root_q),
      .quotient(error)
  );
endmodule
