{#- In:     clk, rst, run, in_sending, in_last_sent, in_last, [in_start], [in_flush], in_received,
            in_errors, in_failed, in_corrected, [in_id], [in_keep], [in_row_starts]
    Out:    out_sending, out_last_sent, out_last, [out_start], [out_flush], out_received, out_errors,
            out_failed, out_corrected, [out_bad], [out_id], [out_keep]
    Wires:  [out_row_starts], errors, status_push, [status_pop] -#}
// The whole block waits for its verdict. So a failed codeword can be left as it came, and the
// last beat that goes out need not wait for the search of the parity.
{{ module }}
{{- module.instances() }}
  assign out_last = out_sending && out_last_sent;
  assign status_push = run && in_last;
{%- if module.has("status_pop") %}
  assign status_pop = run && out_last;
{%- endif %}
{%- if cx.has_slots() %}
{%- let later = verdicts.with_count(verdicts.count - 1) %}

  reg {{ later.named("later_q") }};  // the verdicts of the row's later time slots
  wire {{ verdicts }} verdicts = out_row_starts ? out_failed : {{ verdicts.extend("later_q", later.width()) }};
  always @(posedge clk) if (run) later_q <= verdicts{{ verdicts.span(1..verdicts.count) }};
{%- endif %}

  wire {{ cx.lanes().named("bad") }} = {{ bad }};
  assign out_errors = {{ module.only_lanes(cx.beat(), "~bad", "errors") }};
{%- if cx.spec.mark_failed %}
  assign out_bad = bad;
{%- endif %}
{{- module.end() }}
