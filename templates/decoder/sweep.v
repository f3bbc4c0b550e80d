// Goes through the beats of a block once more, for the Chien search and for the output.
module {{ module }} (
{% include "decoder/sweep_head.v" %}

  wire at_last, at_last_kept;
  {{ beats }} beats (
      .clk(clk),
      .step(run),
      .restart(!active_q),
      .first(first),
      .live(live),
      .kept(kept),
{%- if cx.has_parts() %}
      .parts(parts),
{%- endif %}
      .at_last_kept(at_last_kept),
      .at_last(at_last)
  );
  assign last = active_q && at_last;
  assign closing = at_last_kept;

  reg rejected_q;
  assign rejected = rejected_q;
  always @(posedge clk) if (run && start) rejected_q <= in_rejected;
{%- if cx.spec.packed %}

  reg flush_q;
  assign flush = flush_q;
  always @(posedge clk) if (run && start) flush_q <= in_last;
{%- endif %}
endmodule
