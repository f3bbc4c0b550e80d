`timescale 1ns / 1ps

// Finds the frames in a bit stream, and gives the bits of their blocks the right way up.
module synchroniser #(
    parameter [5:0] TOLERANCE = 4,  // wrong bits allowed in a sync word that is where it is due
    parameter [1:0] FLYWHEEL = 2    // frames in a row that are given without a sync word, 0 to 2
) (
    input  wire clk,
    input  wire rst,
    input  wire line_bit,
    input  wire line_valid,
    output wire block_bit,
    output wire block_valid,
    output wire block_start,  // a new block starts with the next bit, even if one is under way
    output wire locked,
    output wire unconfirmed,  // the last sync word was missed
    output reg  inverted
);
  localparam [31:0] SYNC_WORD = 32'h1acffc1d;
  localparam [11:0] BLOCK_BITS = 255 * 8, FRAME_BITS = BLOCK_BITS + 32;

  // An adder tree, which sums pairs of bits, then nibbles, then bytes.
  function [5:0] count_ones(input [31:0] bits);
    reg [31:0] sums;
    begin
      sums = (bits & 32'h55555555) + (bits >> 1 & 32'h55555555);
      sums = (sums & 32'h33333333) + (sums >> 2 & 32'h33333333);
      sums = (sums & 32'h0f0f0f0f) + (sums >> 4 & 32'h0f0f0f0f);
      count_ones = sums[5:0] + sums[13:8] + sums[21:16] + sums[29:24];
    end
  endfunction

  reg [31:0] window_q;  // the last 32 bits, the newest in bit 0
  reg fresh_q;  // that bit is new in this clock
  always @(posedge clk) begin
    if (line_valid) window_q <= {window_q[30:0], line_bit};
    if (rst) window_q <= 32'd0;
    fresh_q <= line_valid && !rst;
  end

  reg [11:0] position_q;  // of the newest bit, from the start of the block
  reg [1:0] misses_q;  // sync words missed in a row
  assign locked = misses_q <= FLYWHEEL;
  assign unconfirmed = misses_q != 2'd0;

  // On an inverted line the sync word has all its 32 bits wrong.
  wire [5:0] wrong = count_ones(window_q ^ SYNC_WORD);
  wire exact = wrong == 6'd0 || wrong == 6'd32;
  wire close = wrong <= TOLERANCE || wrong >= 6'd32 - TOLERANCE;

  // Data can look like a sync word, so other places are searched only after a miss.
  wire due = locked && position_q == FRAME_BITS - 12'd1;
  wire found = due ? close : unconfirmed && exact;

  always @(posedge clk) begin
    if (fresh_q) begin
      position_q <= block_start ? 12'd0 : position_q + 12'd1;
      if (found) begin
        misses_q <= 2'd0;
        inverted <= wrong > 6'd16;
      end else if (due) begin
        misses_q <= misses_q + 2'd1;
      end
    end
    if (rst) begin
      misses_q <= FLYWHEEL + 2'd1;
      inverted <= 1'b0;
    end
  end

  assign block_bit = window_q[0] ^ inverted;
  assign block_valid = fresh_q && locked && position_q < BLOCK_BITS;
  assign block_start = fresh_q && (found || due);
endmodule
