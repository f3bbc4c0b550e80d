// The message of a non-systematic code is the corrected codeword over the generator.
module {{ module }} (
{% include "decoder/finisher_ports.v" %}
);
  wire out_first;
  wire {{ cx.beat() }} codeword, leading;
  {{ hold }} hold (
      .clk(clk), .rst(rst), .enable(run),
      .in({ {{- Signal::list(&cx.marks(), "in_") }}, in_failed, in_corrected, in_received ^ in_errors}),
      .out({ {{- Signal::list(&cx.marks(), "out_") }}, out_failed, out_corrected, codeword}));

  // The output stage adds these two.
  assign out_received = codeword;
  assign out_errors = out_first ? {{ cx.beat().zero() }} : leading;

  {{ divider.module }} divider (
      .clk(clk),
      .step(run),
{%- if divider.takes_restart() %}
      .restart(out_first),
{%- endif %}
      .draining(1'b0),
      .feedback(out_received ^ out_errors),
      .leading(leading)
  );
endmodule
