{#- In:     clk, rst, run, [in_flush], [in_rejected], solved, [in_id]
    Out:    [id_q], [rejected_q], active_q, first, [live], [tails], sending, last_sent, last, [start],
            [row_starts], [beyond_gap], [concludes], [flush_q], [load_q]
    Wires:  [slots_restart], beats_restart, kept, full, [last_row], [last_but_one] -#}
// Goes through the beats of a block once more, for the Chien search and for the output.
{{ module }}
{{- module.instances() }}
  assign sending = active_q && kept;
  assign last = active_q && full;
{%- include "decoder/chien_pass.v" %}
{%- if module.has("load_q") %}

  // Between blocks the search keeps loading, and so stands still.
  always @(posedge clk) begin
    if (run) load_q <= load_q ? !solved : last_but_one;
    if (rst) load_q <= 1'b1;
  end
{%- endif %}
{{- module.end() }}
