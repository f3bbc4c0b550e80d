// Users' designs, as they were written for release 0.2.0, for the ports that it added.
// Never change them to make them compile.
`timescale 1ns / 1ps
`default_nettype none

// Four short blocks, each with its own tag and parity. The second symbol of each is spoiled.
module tagged_link;
  reg clk = 0, rst = 1;
  always #5 clk = !clk;

  integer sent = 0, passed = 0, received = 0;
  wire [2:0] sent_tag = sent / 5, due_tag = received / 5;
  wire [2:0] coded_tag, tag, corrected;
  wire [3:0] message = 3 * sent, expected = 3 * received;
  wire [3:0] coded, decoded, mask;
  wire [3:0] error = passed == 1 ? 9 : 0;
  wire ready, coded_valid, coded_ready, coded_last, valid, last, failed;
  wire offering = !rst && sent < 20;

  rs_encoder encoder (
      .clk(clk), .rst(rst), .cfg_parity(sent_tag[0] ? 3'd2 : 3'd4), .s_axis_tid(sent_tag),
      .s_axis_tdata(message), .s_axis_tvalid(offering), .s_axis_tready(ready),
      .s_axis_tlast(sent % 5 == 4),
      .m_axis_tdata(coded), .m_axis_tvalid(coded_valid), .m_axis_tready(coded_ready),
      .m_axis_tlast(coded_last), .m_axis_tid(coded_tag));

  rs_decoder decoder (
      .clk(clk), .rst(rst), .cfg_parity(coded_tag[0] ? 3'd2 : 3'd4), .s_axis_tid(coded_tag),
      .s_axis_tdata(coded ^ error), .s_axis_tvalid(coded_valid), .s_axis_tready(coded_ready),
      .s_axis_tlast(coded_last),
      .m_axis_tdata(decoded), .m_axis_tvalid(valid), .m_axis_tready(1'b1), .m_axis_tlast(last),
      .m_axis_tid(tag), .m_axis_tuser(failed), .stat_corrected(corrected), .stat_error_mask(mask));

  always @(posedge clk) begin
    rst <= 0;
    if (offering && ready) sent <= sent + 1;
    if (!rst && coded_valid && coded_ready) begin
      passed <= coded_last ? 0 : passed + 1;
      if (coded_last !== (passed == (coded_tag[0] ? 6 : 8))) $fatal(1, "the parity is wrong");
    end
    if (!rst && valid) begin
      received <= received + 1;
      if (decoded !== expected || tag !== due_tag || mask !== (received % 5 == 1 ? 9 : 0)
          || last !== (received % 5 == 4) || failed !== 0 || last && corrected !== 1)
        $fatal(1, "beat %0d is wrong", received);
    end
  end

  initial begin
    #20000 if (received == 20) $display("PASS");
    $finish;
  end
endmodule

// One packet of four blocks on two lanes. The first symbol of the packet is spoiled.
module packed_link;
  reg clk = 0, rst = 1;
  always #5 clk = !clk;

  integer sent = 0, passed = 0, received = 0, blocks = 0;
  wire [7:0] message = sent * 'h57, expected = received * 'h57, error = passed == 0;
  wire [7:0] coded, decoded;
  wire [1:0] coded_keep, keep, corrected;
  wire ready, coded_valid, coded_ready, coded_last, valid, last, failed, block_ends;
  wire offering = !rst && sent < 10;

  rs_encoder encoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(message), .s_axis_tvalid(offering), .s_axis_tready(ready),
      .s_axis_tlast(sent == 9),
      .m_axis_tdata(coded), .m_axis_tvalid(coded_valid), .m_axis_tready(coded_ready),
      .m_axis_tlast(coded_last), .m_axis_tkeep(coded_keep));

  rs_decoder decoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(coded ^ error), .s_axis_tvalid(coded_valid), .s_axis_tready(coded_ready),
      .s_axis_tlast(coded_last),
      .m_axis_tdata(decoded), .m_axis_tvalid(valid), .m_axis_tready(1'b1), .m_axis_tlast(last),
      .m_axis_tkeep(keep), .m_axis_tuser(failed), .stat_corrected(corrected),
      .stat_valid(block_ends));

  always @(posedge clk) begin
    rst <= 0;
    if (offering && ready) sent <= sent + 1;
    if (!rst && coded_valid && coded_ready) passed <= passed + 1;
    if (!rst && valid) begin
      received <= received + 1;
      blocks <= blocks + block_ends;
      if (decoded !== expected || keep !== 3 || last !== (received == 9)
          || block_ends && (failed !== 0 || corrected !== (blocks == 0)))
        $fatal(1, "beat %0d is wrong", received);
    end
  end

  initial begin
    #20000 if (passed == 14 && received == 10 && blocks == 4) $display("PASS");
    $finish;
  end
endmodule

// A word on each enabled clock, with two symbols erased. It is back three such clocks later.
module memory_port;
  reg clk = 0, enable = 0;
  always #5 clk = !clk;

  integer sent = 0;
  wire [15:0] message = sent * 'h1357, expected = (sent - 3) * 'h1357;
  wire [15:0] decoded, mask;
  wire [23:0] stored;
  wire [1:0] corrected;
  wire failed;

  rs_encoder encoder (.clk(clk), .enable(enable), .message(message), .codeword(stored));

  rs_decoder decoder (
      .clk(clk), .enable(enable), .received(stored ^ 24'h500030), .erased(6'b100010),
      .decoded(decoded), .failed(failed), .corrected(corrected), .error_mask(mask));

  always @(posedge clk) begin
    enable <= !enable;
    if (enable) sent <= sent + 1;
    if (sent >= 3 && (decoded !== expected || mask !== 'h30 || failed !== 0 || corrected !== 2))
      $fatal(1, "word %0d is wrong", sent - 3);
  end

  initial begin
    #1000 if (sent > 20) $display("PASS");
    $finish;
  end
endmodule

`default_nettype wire
