// Chien search. Each term is a coefficient times a power of z, the reciprocal of the present
// position's locator. All terms share one more power of z, chosen to make their constants
// cheap; it moves no root, and it cancels in Forney's quotient.
module {{ module }} (
    input  wire clk,
{%- if uses_reset() %}
    input  wire rst,
{%- endif %}
    input  wire run,
    input  wire advance,  // while low, the terms follow the coefficients
    input  wire {{ cx.lanes() }} live,
    input  wire {{ cx.locator() }} locator,
    input  wire {{ cx.evaluator() }} evaluator,
    output wire {{ cx.beat() }} numerators,
    output wire {{ cx.beat() }} denominators,
    output reg  {{ cx.lanes() }} roots_q  // one clock after those
);
  // The locator's even terms, its odd terms, then the evaluator's.
  reg {{ all }} terms_q;
{{ recall }}
  always @(posedge clk) begin
    if (run) begin
{%- for term in terms %}
      terms_q{{ term.place }} <= advance ? {{ term.advanced }} : {{ term.coefficient }};
{%- endfor %}
    end
  end
{%- for sum in sums %}

{{ sum }}
{%- endfor %}

  assign numerators = omega_q;
  assign denominators = odd_q;

{{ live_wait }}
  genvar lane;
  generate
    for (lane = 0; lane < {{ cx.spec.lanes }}; lane = lane + 1) begin : test
      wire halves_cancel = even_q[lane*{{ all.unit }}+:{{ all.unit }}] == odd_q[lane*{{ all.unit }}+:{{ all.unit }}];
      always @(posedge clk) if (run) roots_q[lane] <= halves_cancel && counts[lane];
    end
  endgenerate
{{- constants }}
{%- for sum in sums %}{{ sum.functions() }}{% endfor %}
endmodule
