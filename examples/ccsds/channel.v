`timescale 1ns / 1ps

// A radio link and its demodulator, as the receiver sees them: wrong bits, inversion and slips.
module channel (
    input  wire        clk,
    input  wire        rst,
    input  wire [15:0] noise,   // a bit is flipped at random with the chance noise / 65536
    input  wire        flip,    // flip this bit
    input  wire        lose,    // lose this bit
    input  wire        twice,   // give this bit twice, which needs an idle clock after it
    input  wire        in_bit,
    input  wire        in_valid,
    output reg         out_bit,
    output reg         out_valid
);
  // Marsaglia's xorshift generator, so that every simulator sees the same noise.
  reg  [31:0] random_q;
  wire [31:0] first = random_q ^ (random_q << 13);
  wire [31:0] second = first ^ (first >> 17);

  reg again_q;
  always @(posedge clk) begin
    if (in_valid) begin
      random_q <= second ^ (second << 5);
      out_bit <= in_bit ^ flip ^ (random_q[31:16] < noise);
    end
    if (rst) random_q <= 32'h9e3779b9;
    again_q <= in_valid && twice && !rst;
    out_valid <= (in_valid && !lose || again_q) && !rst;
  end
endmodule
