    input  wire clk,
    input  wire rst,
    input  wire run,
{%- for signal in cx.outcome() %}
    input  wire {{ signal.prefixed("in_") }},
{%- endfor %}
{%- for signal in cx.result() %}
    output wire {{ signal.prefixed("out_") }}{% if !loop.last %},{% endif %}
{%- endfor %}
