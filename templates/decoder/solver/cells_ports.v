    input  wire clk,
    input  wire run,
    input  wire idle,
    input  wire opening,
    input  wire swap,
    input  wire swapped,
{%- if cx.takes_erasures() %}
    input  wire erasing,
    input  wire {{ cx.symbol() }} erasure_locator,
{%- endif %}
{%- if cx.spares_last_step() %}
    input  wire sparing,
{%- endif %}
    input  wire {{ all }} delta,
    input  wire {{ operands.bus() }} up,
    input  wire {{ operands.bus() }} theta,
    output wire {{ word }} result
