// Offers packets of BEATS beats back to back to a packed decoder whose sink is always ready.
// Prints the packets taken, and the clocks for which the input stood still within one.
`timescale 1ns / 1ps
module packets;
  reg clk = 0, rst = 1;
  integer beat = 0, taken = 0, stalls = 0;
  wire ready;
  wire last = beat == `BEATS - 1;

  rs_decoder core (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata({`BITS{1'b0}}),
      .s_axis_tvalid(!rst),
      .s_axis_tready(ready),
      .s_axis_tlast(last),
      .m_axis_tready(1'b1)
  );

  initial begin
    repeat (1200) #5 clk = !clk;
    $display("%0d %0d", taken, stalls);
    $finish;
  end

  always @(posedge clk) begin
    rst <= 0;
    if (!rst && ready) begin
      beat <= last ? 0 : beat + 1;
      taken <= taken + last;
    end
    if (!ready && beat > 0) stalls <= stalls + 1;
  end
endmodule
