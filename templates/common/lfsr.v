// The field generator: value is 1 after reset, and times alpha on each enabled clock.
module {{ module }} (
    input  wire clk,
{%- if async_reset %}
    input  wire rst_n,  // asynchronous, active low
{%- else %}
    input  wire rst,  // synchronous, active high
{%- endif %}
    input  wire enable,
    output reg  {{ symbol }} value
);
  // The field polynomial without its highest term.
  localparam {{ symbol }} TAPS = {{ taps }};
{%- if async_reset %}
{% include "common/reset_synchroniser.v" %}
{%- endif %}

  always @(posedge clk) begin
    if (enable) value <= (value << 1) ^ (value[{{ symbol.top() }}] ? TAPS : {{ symbol.zero() }});
    if (rst) value <= {{ symbol.one() }};
  end
endmodule
