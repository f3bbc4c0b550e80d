// The whole block waits for its verdict. So a failed codeword can be left as it came, and the
// last beat that is sent on need not wait for the search of the parity.
module {{ module }} (
{% include "decoder/finisher_ports.v" %}
);
  wire {{ cx.beat() }} errors;
{%- if cx.has_turns() %}
  wire out_turn_starts;
{%- endif %}
  {{ hold }} hold (
      .clk(clk), .rst(rst), .enable(run),
      .in({ {{- Signal::list(marks, "in_") }}, in_received, in_errors}),
      .out({ {{- Signal::list(marks, "out_") }}, out_received, errors}));
  assign out_last = {{ cx.lanes().item("out_keep", 0) }} && out_closing;

  {{ verdicts }} verdicts (
      .clk(clk),
      .rst(rst),
      .push(run && in_last),
      .in({in_failed, in_corrected}),
      .pop(run && out_last),
      .out({out_failed, out_corrected})
  );
{%- if cx.has_turns() %}
{%- let later = Bus::new(cx.verdicts().count - 1, *cx.verdicts().unit) %}

  reg {{ later }} later_q;  // the verdicts of the row's later turns
  wire {{ cx.verdicts() }} spared = out_turn_starts ? out_failed : {{ cx.verdicts().extend("later_q", later.width()) }};
  always @(posedge clk) if (run) later_q <= spared{{ cx.verdicts().span(1..cx.verdicts().count) }};
{%- endif %}

  wire {{ cx.lanes() }} mended = ~{{ Bus::repeat(*cx.rows().count, &cx.verdicts().item(text::pick(cx.has_turns(), "spared", "out_failed"), 0)) }};
  assign out_errors = {{ gate.apply("mended", "errors") }};
{{- gate }}
endmodule
