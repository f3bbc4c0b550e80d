    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    output wire in_ready,
    input  wire in_last,
    input  wire {{ cx.beat }} in_data,
{%- for (_, signal) in cx.sidebands %}
    input  wire {{ signal.prefixed("in_") }},
{%- endfor %}
{%- for signal in cx.cues.iter().chain(cx.marks.iter()) %}
    output wire {{ signal }},{{ signal.comment() }}
{%- endfor %}
    output wire {{ cx.beat }} data,  // zero after the message
    output wire valid
