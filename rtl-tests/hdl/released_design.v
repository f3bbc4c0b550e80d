// A user's design, as it was written for release 15593ad: an encoder, a channel and a decoder,
// for every shape of ports that release had. Never change it to make it compile.
`timescale 1ns / 1ps
`default_nettype none

// Sends three blocks, spoils one symbol of each, and checks what comes back.
module released_design;
  // Bits of tdata, of tkeep and of stat_corrected; lanes; codewords in a block; beats in a message.
  parameter DATA = 4, KEEP = 1, COUNT = 3, LANES = 1, CODEWORDS = 1, BEATS = 11;
  // The bits of tdata that belong to symbols.
  parameter USED = 15;

  reg clk = 0, rst = 1;
  always #5 clk = !clk;

  integer sent = 0, passed = 0, received = 0;
  wire [DATA-1:0] message = sent * 'h1357 & USED, expected = received * 'h1357 & USED;
  wire [DATA-1:0] coded, decoded;
  wire [KEEP-1:0] coded_keep, decoded_keep;
  wire [COUNT-1:0] corrected;
  wire [CODEWORDS-1:0] failed_words;
  wire [LANES-1:0] erased = passed == 1;
  wire [DATA-1:0] error = passed == 1;
  wire [3:0] power;
  wire ready, coded_valid, coded_ready, coded_last, valid, last, failed;
  wire offering = !rst && sent < 3 * BEATS;

  rs_encoder encoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(message), .s_axis_tvalid(offering), .s_axis_tready(ready),
      .s_axis_tlast(sent % BEATS == BEATS - 1),
`ifdef WIDE
      .m_axis_tkeep(coded_keep),
`endif
      .m_axis_tdata(coded), .m_axis_tvalid(coded_valid), .m_axis_tready(coded_ready),
      .m_axis_tlast(coded_last));

  rs_decoder decoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(coded ^ error), .s_axis_tvalid(coded_valid),
      .s_axis_tready(coded_ready), .s_axis_tlast(coded_last),
`ifdef ERASURES
      .s_axis_tuser(erased),
`endif
`ifdef WIDE
      .m_axis_tkeep(decoded_keep),
`endif
`ifdef INTERLEAVED
      .stat_failed(failed_words),
`endif
      .m_axis_tdata(decoded), .m_axis_tvalid(valid), .m_axis_tready(1'b1), .m_axis_tlast(last),
      .m_axis_tuser(failed), .stat_corrected(corrected));

  rs_lfsr lfsr (.clk(clk), .rst(rst), .enable(offering && ready && sent < 4), .value(power));

  always @(posedge clk) begin
    rst <= 0;
    if (offering && ready) sent <= sent + 1;
    if (!rst && coded_valid && coded_ready) passed <= coded_last ? 0 : passed + 1;
    if (!rst && valid) begin
      received <= received + 1;
      if (decoded !== expected || last !== (received % BEATS == BEATS - 1) || failed !== 0
          || last && corrected !== 1)
        $fatal(1, "beat %0d is wrong", received);
    end
  end

  initial begin
    #20000 if (received == 3 * BEATS && power === 3) $display("PASS");
    $finish;
  end
endmodule

`default_nettype wire
