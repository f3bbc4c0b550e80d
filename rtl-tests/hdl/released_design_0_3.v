// A user's design, as it was written for release 0.3.0, for the ports that it added.
// Never change it to make it compile.
`timescale 1ns / 1ps
`default_nettype none

// Five blocks of RS(15,12) on a line that cannot wait. They are clean, have one error, have two
// errors, are cut short, and are clean again.
module line_link;
  reg clk = 0, rst = 1, clear = 0;
  always #5 clk = !clk;

  integer sent = 0, passed = 0, received = 0, drops = 0;
  wire [3:0] message = sent % 15;
  wire [3:0] error = passed == 17 || passed == 32 || passed == 33 ? 9 : 0;
  wire [3:0] coded, decoded;
  wire [1:0] corrected;
  wire [11:0] histogram;
  wire coded_valid, coded_last, coded_start, valid, last, failed, start, bad, dropped;
  wire offering = !rst && sent < 75;
  wire is_lost = passed >= 50 && passed < 55;
  wire is_spoiled = received / 12 == 2;
  wire [3:0] expected = received % 12 ^ (received == 26 || received == 27 ? 9 : 0);

  rs_encoder encoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(message), .s_axis_tvalid(offering), .s_axis_tlast(message == 14),
      .m_axis_tdata(coded), .m_axis_tvalid(coded_valid), .m_axis_tlast(coded_last),
      .stat_start(coded_start));

  rs_decoder decoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(coded ^ error), .s_axis_tvalid(coded_valid && !is_lost),
      .s_axis_tlast(coded_last),
      .m_axis_tdata(decoded), .m_axis_tvalid(valid), .m_axis_tlast(last), .m_axis_tuser(failed),
      .stat_corrected(corrected), .stat_start(start), .stat_bad(bad), .stat_dropped(dropped),
      .stat_histogram(histogram), .stat_clear(clear));

  always @(posedge clk) begin
    rst <= 0;
    if (offering) sent <= sent + 1;
    if (!rst) drops <= drops + dropped;
    if (!rst && coded_valid) begin
      passed <= passed + 1;
      if (coded_start !== (passed % 15 == 0)) $fatal(1, "symbol %0d is marked wrongly", passed);
    end
    if (!rst && valid) begin
      received <= received + 1;
      if (decoded !== expected || start !== (received % 12 == 0) || bad !== is_spoiled
          || last !== (received % 12 == 11) || failed !== (last && is_spoiled)
          || last && corrected !== (received / 12 == 1))
        $fatal(1, "beat %0d is wrong", received);
    end
  end

  initial begin
    #20000 if (histogram !== 12'h112) $fatal(1, "the histogram is %h", histogram);
    clear = 1;
    #10 clear = 0;
    #100 if (received == 48 && drops == 1 && histogram === 0) $display("PASS");
    $finish;
  end
endmodule

`default_nettype wire
