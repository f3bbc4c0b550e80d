`timescale 1ns / 1ps
`default_nettype none

// A decoder that corrects, only detects or is bypassed, as `mode` says, and that counts the bits
// it corrects in each direction. Write rs_decoder with `rsgen --config rs.toml`.
//
// The mode travels with its block, as the tag. So it changes only between blocks, and the latency is
// the same in every mode. The error mask gives back what was received.
module receiver #(
    parameter M = 8,  // bits in a symbol
    parameter COUNT_BITS = 5  // those of the decoder's stat_corrected
) (
    input  wire         clk,
    input  wire         rst,
    input  wire [  1:0] mode,           // read with a block's first beat
    input  wire [M-1:0] s_axis_tdata,
    input  wire         s_axis_tvalid,
    output wire         s_axis_tready,
    input  wire         s_axis_tlast,
    output wire [M-1:0] m_axis_tdata,
    output wire         m_axis_tvalid,
    input  wire         m_axis_tready,
    output wire         m_axis_tlast,
    output wire         m_axis_tuser,   // with tlast: the block is not to be trusted
    output reg  [ 31:0] zeros_to_ones,  // bits of the messages that were corrected since the reset
    output reg  [ 31:0] ones_to_zeros
);
  localparam [1:0] CORRECT = 2'd0, DETECT = 2'd1;  // any other mode is the bypass

  wire [M-1:0] decoded, changed;
  wire [COUNT_BITS-1:0] corrected;
  wire [1:0] block_mode;
  wire failed;
  rs_decoder u_decoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
      .s_axis_tlast(s_axis_tlast), .s_axis_tid(mode),
      .m_axis_tdata(decoded), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tlast(m_axis_tlast), .m_axis_tid(block_mode),
      .m_axis_tuser(failed), .stat_corrected(corrected), .stat_error_mask(changed)
  );

  wire corrects = block_mode == CORRECT;
  wire had_errors = failed || (m_axis_tlast && |corrected);
  assign m_axis_tdata = corrects ? decoded : decoded ^ changed;
  assign m_axis_tuser = corrects ? failed : block_mode == DETECT && had_errors;

  function [31:0] ones_in(input [M-1:0] bits);
    integer place;
    begin
      ones_in = 32'd0;
      for (place = 0; place < M; place = place + 1) ones_in = ones_in + {31'd0, bits[place]};
    end
  endfunction

  // A failed block passes through unchanged, so it adds nothing.
  always @(posedge clk) begin
    if (m_axis_tvalid && m_axis_tready && corrects) begin
      zeros_to_ones <= zeros_to_ones + ones_in(changed & decoded);
      ones_to_zeros <= ones_to_zeros + ones_in(changed & ~decoded);
    end
    if (rst) {zeros_to_ones, ones_to_zeros} <= 64'd0;
  end
endmodule

`default_nettype wire
