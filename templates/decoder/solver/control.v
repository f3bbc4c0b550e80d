{#- In:     clk, rst, run, [in_masks], [in_places], [in_overflow], [in_tail_erased], in_valid, discrepancy,
            [in_skips], [in_after_end]
    Out:    idle_q, out_valid_q, [opening], [closing], [swap], blank, [erasing], [erasure_locator],
            out_degree, out_uncorrectable, [skipping_last], [skipped_discrepancy], [phase], [is_barred]
    Wires:  [phases_restart], [solution_phase], last_step, [erasure_pending], [too_many_erasures],
            k_negative, [tail_was_used], [skipping] -#}
// The control of the steps for one codeword. An idle solver loads its inputs in every clock,
// so a job has only that flag to clear.
{{ module }}
  wire finishing;  // the last step has given the locator and the evaluator
  wire opens;  // a step begins
{{ module.instances() }}
{% if folded %}
  assign opens = run && opening;
  assign finishing = !idle_q && last_step && solution_phase;
  assign phases_restart = idle_q || finishing;
{%- else %}
  assign opens = run;
  assign finishing = !idle_q && last_step;
{%- endif %}
  always @(posedge clk) begin
    if (run) begin
      idle_q <= idle_q ? !in_valid : finishing;
      out_valid_q <= finishing;
    end
    if (rst) begin
      idle_q <= 1'b1;
      out_valid_q <= 1'b0;
    end
  end
{%- if cx.spec.variable_parity %}

  // The syndromes that the block's code lacks come first, and a step that neither swaps nor counts drops one.
  reg {{ cx.parity().named("skips_q") }};
  assign skipping = |skips_q{% if cx.takes_erasures() %} && !erasing{% endif %};
  always @(posedge clk) begin
    if (opens && skipping) skips_q <= skips_q - {{ cx.parity().one() }};
    if (run && idle_q) skips_q <= in_skips;
  end
{%- endif %}
  assign out_uncorrectable = k_negative
{%- if cx.spec.erasures %} || erasure_pending || too_many_erasures{% endif %}
{%- if cx.spec.erasures && cx.may_skip_last() %} || tail_was_used{% endif %}
{%- if cx.spec.variable_parity %} || |skips_q{% endif %};
{{- module.end() }}
