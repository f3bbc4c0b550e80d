// The field generator: value is 1 after reset, and times alpha on each enabled clock.
module {{ module }} (
    input  wire clk,
    input  wire rst,  // synchronous, active high
    input  wire enable,
    output reg  {{ symbol }} value
);
  // The field polynomial without its highest term.
  localparam {{ symbol }} TAPS = {{ taps }};

  always @(posedge clk) begin
    if (enable) value <= (value << 1) ^ (value[{{ symbol.top() }}] ? TAPS : {{ symbol.zero() }});
    if (rst) value <= {{ symbol.one() }};
  end
endmodule
