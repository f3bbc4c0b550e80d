// Gives the beats of a block in order. After the message, or an early tlast, it goes on without input.
{{ module }}
  reg accepting_q;
  assign in_ready = run && accepting_q;
  assign valid = in_valid || !accepting_q;
  assign blank = !accepting_q;
{{ module.instances() }}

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
