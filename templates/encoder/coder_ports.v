    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    input  wire {{ cx.beat }} in_data,
{%- for signal in cx.cues %}
    input  wire {{ signal.prefixed("in_") }},
{%- endfor %}
