    input  wire clk,
    input  wire rst,
    output wire run,
{%- for signal in cx.result() %}
    input  wire {{ signal.prefixed("in_") }},
{%- endfor %}
{%- for port in outputs %}
    output wire {{ port }},
{%- endfor %}
