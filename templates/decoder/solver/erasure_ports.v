    input  wire clk,
    input  wire run,
    input  wire load,
{%- for signal in sources %}
    input  wire {{ signal }},
{%- endfor %}
    input  wire pop,
    output wire pending,
    output wire {{ cx.symbol() }} locator
