// delta and theta with a cell for each of their {{ all.count }} entries, so that a step takes one clock.
// delta starts as the syndromes, {{ cx.plan.shape.capacity }} zeros and a 1. It is loaded through the cells, which pass it on.
module {{ module }} (
{% include "decoder/solver/array_ports.v" %}
);
  assign delta = result;
{%- if start.seeded %}

  reg seed_q;  // that 1 stands above delta until the first step moves it in
  always @(posedge clk) if (run) seed_q <= idle;
{%- endif %}
{%- let zero = operands.bus().zero() %}

  wire {{ word }} up_d = idle ? {{ start.initial }} : { {{- start.beyond }}, result{{ all.span(1..all.count) }}};
  always @(posedge clk) begin
    if (run) begin
      up_q <= {{ operands.apply("up_d") }};
      theta_q <= idle{% if cx.takes_erasures() %} ? {{ zero }} : erasing ? {{ operands.apply("result") }} :{% else %} ||{% endif %} blank ? {{ zero }} : swap ? up_q : theta_q;
    end
  end
{{- operands }}
endmodule
