// A core and its mutant give the same beats at the same clocks, for any input.
module check #(
    parameter DATA = 1
) (
    input clk, any_rst, s_valid, s_last, m_ready,
    input [DATA-1:0] s_data
);
  reg started = 0;
  always @(posedge clk) started <= 1;
  wire rst = any_rst || !started;

  wire [1:0] ready, valid, last, failed;
  wire [2*DATA-1:0] data;
  wire [15:0] count;

  `CORE original (
`ifdef DECODER
      .m_axis_tuser(failed[0]), .stat_corrected(count[7:0]),
`endif
      .clk(clk), .rst(rst),
      .s_axis_tdata(s_data), .s_axis_tvalid(s_valid), .s_axis_tready(ready[0]), .s_axis_tlast(s_last),
      .m_axis_tdata(data[0+:DATA]), .m_axis_tvalid(valid[0]), .m_axis_tready(m_ready), .m_axis_tlast(last[0])
  );
  mutant mutant (
`ifdef DECODER
      .m_axis_tuser(failed[1]), .stat_corrected(count[15:8]),
`endif
      .clk(clk), .rst(rst),
      .s_axis_tdata(s_data), .s_axis_tvalid(s_valid), .s_axis_tready(ready[1]), .s_axis_tlast(s_last),
      .m_axis_tdata(data[DATA+:DATA]), .m_axis_tvalid(valid[1]), .m_axis_tready(m_ready), .m_axis_tlast(last[1])
  );

  always @* begin
    if (started) begin
      assert (ready[0] == ready[1] && valid[0] == valid[1]);
      if (valid[0]) assert (last[0] == last[1] && data[0+:DATA] == data[DATA+:DATA]);
`ifdef DECODER
      if (valid[0]) assert (failed[0] == failed[1] && (!last[0] || count[7:0] == count[15:8]));
`endif
    end
  end
endmodule
