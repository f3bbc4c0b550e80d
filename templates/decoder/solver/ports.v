    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire start,
{%- for signal in job %}
    input  wire {{ signal }},
{%- endfor %}
{%- for signal in cx.solution() %}
    output wire {{ signal }},{{ signal.comment() }}
{%- endfor %}
