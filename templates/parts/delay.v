// A shift register: out is what in was CLOCKS enabled clocks ago. A reset empties it if CLEARED.
module {{ module }} #(
    parameter WIDTH = 1,
    parameter CLOCKS = 1,
    parameter CLEARED = 0
) (
    input  wire clk,
    input  wire rst,
    input  wire enable,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
  reg [CLOCKS*WIDTH-1:0] line_q;
  wire [CLOCKS*WIDTH-1:0] line_d;
  assign {out, line_d} = {line_q, in};

  always @(posedge clk) begin
    if (enable) line_q <= line_d;
    if (CLEARED != 0 && rst) line_q <= 0;
  end
endmodule
