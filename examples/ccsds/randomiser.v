`timescale 1ns / 1ps

// The legacy CCSDS pseudo-random sequence, a bit at a time: x^8 + x^7 + x^5 + x^3 + 1, from all ones.
module randomiser (
    input  wire clk,
    input  wire restart,  // go back to the first bit; it overrides step
    input  wire step,
    output wire mask      // to be XORed with the block's bit
);
  reg [7:0] ahead_q;  // the next eight bits, the earliest in bit 0
  always @(posedge clk) begin
    if (step) ahead_q <= {ahead_q[7] ^ ahead_q[5] ^ ahead_q[3] ^ ahead_q[0], ahead_q[7:1]};
    if (restart) ahead_q <= 8'hff;
  end

  assign mask = ahead_q[0];
endmodule
