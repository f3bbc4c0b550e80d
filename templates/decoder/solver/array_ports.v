    input  wire clk,
    input  wire run,
    input  wire idle,
{%- if cx.takes_erasures() %}
    input  wire erasing,
{%- endif %}
    input  wire swap,
    input  wire blank,
    input  wire {{ cx.symbols(*cx.plan.steps) }} syndromes,
    input  wire {{ word }} result,
    output reg  {{ operands.bus() }} up_q,  // the cells' operands
    output reg  {{ operands.bus() }} theta_q,
    output wire {{ all }} delta
