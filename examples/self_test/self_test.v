`timescale 1ns / 1ps
`default_nettype none

// Sends random messages through the encoder, a noisy channel and the decoder, for ever.
// The blocks get 0, 1 ... t + 1 errors in turn, so the checker knows what each must give.
module self_test (
    input  wire clk,
    output wire pass_n,  // two LEDs, which light when low
    output wire fail_n
);
  `include "code.vh"  // M, N, K, T, INTERLEAVE, COUNT_BITS and PATIENCE

  // An FPGA starts with these zeros. Its block RAMs may need some clocks before they work.
  reg [7:0] age_q = 8'd0;
  wire rst = !age_q[7];
  always @(posedge clk) if (rst) age_q <= age_q + 8'd1;

  // Marsaglia's xorshift generator.
  function [31:0] next_random(input [31:0] x);
    reg [31:0] y;
    begin
      y = x ^ (x << 13);
      y = y ^ (y >> 17);
      next_random = y ^ (y << 5);
    end
  endfunction
  localparam [31:0] MESSAGE_SEED = 32'h2545f491, NOISE_SEED = 32'h9e3779b9;

  reg [31:0] noise_q;
  always @(posedge clk) noise_q <= rst ? NOISE_SEED : next_random(noise_q);

  // The source.
  reg [31:0] message_q;
  wire message_ready;
  always @(posedge clk) begin
    if (message_ready) message_q <= next_random(message_q);
    if (rst) message_q <= MESSAGE_SEED;
  end

  wire [M-1:0] sent;
  wire sent_valid, sent_ready, sent_last;
  rs_encoder u_encoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(message_q[M-1:0]), .s_axis_tvalid(1'b1), .s_axis_tready(message_ready),
      .s_axis_tlast(1'b0),
      .m_axis_tdata(sent), .m_axis_tvalid(sent_valid), .m_axis_tready(sent_ready),
      .m_axis_tlast(sent_last)
  );

  // The channel damages a block's first codeword: at random, and for certain once time runs out.
  localparam PLACE_BITS = $clog2(N + 1), SLOT_BITS = $clog2(INTERLEAVE + 1);
  reg [PLACE_BITS-1:0] places_left_q, errors_left_q, errors_q;
  reg [SLOT_BITS-1:0] slot_q;
  wire is_hit = slot_q == 0 && errors_left_q != 0 && (noise_q[31:28] == 0 || errors_left_q == places_left_q);
  wire [M-1:0] error = noise_q[M-1:0] == 0 ? 1 : noise_q[M-1:0];
  wire [PLACE_BITS-1:0] next_errors = errors_q > T ? 0 : errors_q + 1;
  always @(posedge clk) begin
    if (sent_valid && sent_ready) begin
      slot_q <= slot_q == INTERLEAVE - 1 ? 0 : slot_q + 1;
      if (slot_q == 0) places_left_q <= places_left_q - 1;
      if (is_hit) errors_left_q <= errors_left_q - 1;
      if (sent_last) {places_left_q, errors_left_q, errors_q} <= {N[PLACE_BITS-1:0], next_errors, next_errors};
    end
    if (rst) {places_left_q, errors_left_q, errors_q, slot_q} <= {N[PLACE_BITS-1:0], {2 * PLACE_BITS + SLOT_BITS{1'b0}}};
  end

  wire [M-1:0] decoded;
  wire [COUNT_BITS-1:0] corrected;
  wire valid, last, failed;
  wire ready = noise_q[27:25] != 0;  // the sink stalls in one clock of eight
  rs_decoder u_decoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(is_hit ? sent ^ error : sent), .s_axis_tvalid(sent_valid), .s_axis_tready(sent_ready),
      .s_axis_tlast(sent_last),
      .m_axis_tdata(decoded), .m_axis_tvalid(valid), .m_axis_tready(ready), .m_axis_tlast(last),
      .m_axis_tuser(failed), .stat_corrected(corrected)
  );

  // The checker draws the same messages again. A block with t + 1 errors must fail, unless it lies
  // t errors from another codeword.
  reg [31:0] expected_q;
  reg [PLACE_BITS-1:0] due_errors_q;
  reg [$clog2(INTERLEAVE * K + 1)-1:0] symbols_q;
  reg [$clog2(PATIENCE):0] waited_q;
  reg has_flagged_q, is_wrong_q;
  wire is_beyond = due_errors_q > T;
  wire is_data_right = is_beyond || decoded == expected_q[M-1:0];
  wire is_status_right = is_beyond ? failed || corrected == T : !failed && corrected == due_errors_q;
  wire is_beat_right = is_data_right && last == (symbols_q == INTERLEAVE * K - 1) && (!last || is_status_right);
  always @(posedge clk) begin
    waited_q <= waited_q + 1;
    if (waited_q == PATIENCE) is_wrong_q <= 1'b1;
    if (valid && ready) begin
      waited_q <= 0;
      expected_q <= next_random(expected_q);
      symbols_q <= last ? 0 : symbols_q + 1;
      if (!is_beat_right) is_wrong_q <= 1'b1;
      if (last) due_errors_q <= is_beyond ? 0 : due_errors_q + 1;
      if (last && failed) has_flagged_q <= 1'b1;
    end
    if (rst) begin
      expected_q <= MESSAGE_SEED;
      {due_errors_q, symbols_q, waited_q, has_flagged_q, is_wrong_q} <= 0;
    end
  end

  // Pass lights once every number of errors has been tried and a failure has been flagged.
  assign pass_n = !(has_flagged_q && !is_wrong_q && !rst);
  assign fail_n = !(is_wrong_q && !rst);
endmodule

`default_nettype wire
