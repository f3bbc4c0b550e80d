`timescale 1ns / 1ps

// A bit stream to corrected bytes. Each message comes in a burst, up to a byte in every clock.
module receiver (
    input  wire         clk,
    input  wire         rst,
    input  wire         line_bit,
    input  wire         line_valid,   // it may be high in every clock
    output wire [  7:0] data,
    output wire         data_valid,
    output wire         data_last,
    output wire         failed,       // with data_last: throw the message away
    output wire [  5:0] corrected,    // with data_last: bytes that were changed
    output wire         unconfirmed,  // with data_valid: the frame had no sync word
    output wire         dropped,      // for one clock: a new sync word cut a frame short
    output wire         locked,
    output wire         inverted,
    output wire [287:0] histogram,    // 16-bit counts of frames with 0 to 16 errors, and failed
    input  wire         clear_histogram
);
  localparam [10:0] LAST_BIT = 255 * 8 - 1;

  wire block_bit, block_valid, block_start, block_unconfirmed;
  synchroniser u_synchroniser (
      .clk(clk),
      .rst(rst),
      .line_bit(line_bit),
      .line_valid(line_valid),
      .block_bit(block_bit),
      .block_valid(block_valid),
      .block_start(block_start),
      .locked(locked),
      .unconfirmed(block_unconfirmed),
      .inverted(inverted)
  );

  wire mask;
  randomiser u_randomiser (.clk(clk), .restart(block_start), .step(block_valid), .mask(mask));

  reg [10:0] bits_q;  // of the block under way
  reg [7:0] byte_q;
  reg byte_valid_q, byte_last_q;
  // If the decoder has part of a block when another starts, an early tlast makes it drop that part.
  wire cut_short = block_start && bits_q >= 11'd8;
  always @(posedge clk) begin
    if (block_valid) begin
      byte_q <= {byte_q[6:0], block_bit ^ mask};
      bits_q <= bits_q == LAST_BIT ? 11'd0 : bits_q + 11'd1;
    end
    if (block_start || rst) bits_q <= 11'd0;
    byte_valid_q <= (block_start ? cut_short : block_valid && bits_q[2:0] == 3'd7) && !rst;
    byte_last_q <= cut_short || bits_q == LAST_BIT;
  end

  rs_decoder u_decoder (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(byte_q),
      .s_axis_tvalid(byte_valid_q),
      .s_axis_tlast(byte_last_q),
      .s_axis_tid(block_unconfirmed),
      .m_axis_tdata(data),
      .m_axis_tvalid(data_valid),
      .m_axis_tlast(data_last),
      .m_axis_tuser(failed),
      .m_axis_tid(unconfirmed),
      .stat_corrected(corrected),
      .stat_dropped(dropped),
      .stat_histogram(histogram),
      .stat_clear(clear_histogram)
  );
endmodule
