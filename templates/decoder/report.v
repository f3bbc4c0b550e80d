{#- In:     clk, run, word_failed, word_corrected, row_starts
    Out:    failed_q, corrected_q
    Wires:  [total] -#}
// Joins the verdicts of a block's codewords. The time slots of its last row come in successive clocks.
{{ module }}
{{- module.instances() }}
  always @(posedge clk) begin
    if (run) begin
      failed_q <= { {{- failed }}, failed_q{{ cx.verdicts().span(1..cx.verdicts().count) }}};
      corrected_q <= (row_starts ? {{ cx.corrected().zero() }} : corrected_q) + {{ total }};
    end
  end
{{- module.end() }}
