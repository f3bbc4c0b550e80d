{#- In:     clk, rst, run, in_valid, in_last, [in_id]
    Out:    in_ready, valid, blank, [message], [first], [message_end], last, [start], [id], [full]
    Wires:  [beats_jump], beats_step, [message_end], [start], [full] -#}
// Gives the beats of a block in order. After the message, or an early tlast, it goes on without input.
{{ module }}
  reg accepting_q;
  assign in_ready = run && accepting_q;
  assign valid = in_valid || !accepting_q;
  assign blank = !accepting_q;
{{ module.instances() }}
  assign beats_step = run && valid;
{%- if cx.spec.variable_length %}
  assign beats_jump = accepting_q && in_last;  // to the parity
{%- endif %}

  always @(posedge clk) begin
    if (run && valid) accepting_q <= {{ full }} || (accepting_q && !in_last && !message_end);
    if (rst) accepting_q <= 1'b1;
  end
{%- if cx.spec.packed %}

  reg closed_q;  // the packet ends with this block
  always @(posedge clk) if (in_ready && in_valid) closed_q <= in_last;
  assign last = full && (accepting_q ? in_last : closed_q);
{%- endif %}
{%- include "encoder/tag.v" %}
{{- module.end() }}
