// The whole block waits for its verdict. So a failed codeword can be left as it came, and the
// last beat that goes out need not wait for the search of the parity.
{{ module }}
{{- module.instances() }}
  assign out_last = out_sending && out_last_sent;
{%- if cx.has_slots() %}
{%- let later = verdicts.with_count(verdicts.count - 1) %}

  reg {{ later.named("later_q") }};  // the verdicts of the row's later time slots
  wire {{ verdicts }} verdicts = out_row_starts ? out_failed : {{ verdicts.extend("later_q", later.width()) }};
  always @(posedge clk) if (run) later_q <= verdicts{{ verdicts.span(1..verdicts.count) }};
{%- endif %}

  assign out_errors = {{ module.only_lanes(cx.beat(), &format!("~{}", self.bad), "errors") }};
{%- if cx.spec.mark_failed %}
  assign out_bad = {{ bad }};
{%- endif %}
{{- module.end() }}
