`timescale 1ns / 1ps

// Bytes to a bit stream. Each frame is the sync word, and then a randomised codeword.
module transmitter (
    input  wire       clk,
    input  wire       rst,
    input  wire       tick,        // send one bit; it may be high in every clock
    input  wire [7:0] data,        // must always hold the next byte, since the line cannot wait
    output wire       data_taken,  // for one clock, 223 times a frame
    output reg        line_bit,
    output reg        line_valid
);
  localparam [31:0] SYNC_WORD = 32'h1acffc1d;
  localparam [8:0] SYNC_BYTES = 4, K = 223, N = 255;

  reg [8:0] byte_q;  // where the line is in the frame
  reg [2:0] bit_q;
  always @(posedge clk) begin
    if (tick) begin
      bit_q <= bit_q + 3'd1;
      if (bit_q == 3'd7) byte_q <= byte_q == SYNC_BYTES + N - 9'd1 ? 9'd0 : byte_q + 9'd1;
    end
    if (rst) {byte_q, bit_q} <= 12'd0;
  end

  // The encoder works one byte ahead of the line, which hides its latency. It takes all N beats
  // of a block, and writes the parity over the last N - K. Before the block, symbol wraps around.
  wire [8:0] symbol = byte_q + 9'd1 - SYNC_BYTES;
  wire feed = tick && bit_q == 3'd0 && symbol < N && !rst;
  assign data_taken = feed && symbol < K;

  wire [7:0] coded;
  wire coded_valid, unused_last, unused_id;
  rs_encoder u_encoder (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(data),
      .s_axis_tvalid(feed),
      .s_axis_tlast(1'b0),
      .s_axis_tid(1'b0),
      .m_axis_tdata(coded),
      .m_axis_tvalid(coded_valid),
      .m_axis_tlast(unused_last),
      .m_axis_tid(unused_id)
  );

  reg [7:0] next_q, sending_q;
  always @(posedge clk) begin
    if (coded_valid) next_q <= coded;
    if (tick && bit_q == 3'd7) sending_q <= next_q;
  end

  wire in_sync_word = byte_q < SYNC_BYTES;
  wire mask;
  randomiser u_randomiser (.clk(clk), .restart(in_sync_word), .step(tick), .mask(mask));

  // The highest bit goes first, so the indices count down.
  always @(posedge clk) begin
    line_bit <= in_sync_word ? SYNC_WORD[~{byte_q[1:0], bit_q}] : sending_q[~bit_q] ^ mask;
    line_valid <= tick && !rst;
  end
endmodule
