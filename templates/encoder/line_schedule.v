{#- In:     clk, rst, in_valid, [in_last], [in_id]
    Out:    [blank], [message], [first], [message_end], [last], [full], [id], [start]
    Wires:  [full_message], [start], [full] -#}
// Names the beats of a block that comes with room for its parity.
{{ module }}
{{- module.instances() }}
{%- if module.has("blank") %}
  assign blank = !message;
{%- endif %}
{%- if module.has("last") %}

  // An early tlast ends the block at once.
  assign last = full || in_last;
{%- if module.has("message_end") %}
  assign message_end = full_message || in_last;
{%- endif %}
{%- endif %}
{%- include "encoder/tag.v" %}
{{- module.end() }}
