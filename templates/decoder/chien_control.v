{#- In:     clk, rst, run, [in_flush], [in_rejected], solved, [in_id]
    Out:    [id_q], [rejected_q], active_q, first, [live], [tails], sending, last_sent, last, [start],
            [row_starts], [beyond_gap], [concludes], [flush_q]
    Wires:  [slots_restart], beats_restart, kept, full, [last_row] -#}
// Goes through the beats of a block once more, for the Chien search and for the output.
{{ module }}
{{- module.instances() }}
  assign sending = active_q && kept;
  assign last = active_q && full;
{%- include "decoder/chien_pass.v" %}
{{- module.end() }}
