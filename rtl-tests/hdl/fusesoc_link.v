// The design of the manual's FuseSoC example. It sets no timescale.
module link (
    input  wire       clk,
    input  wire       rst,
    input  wire [7:0] packet_data,
    input  wire       packet_valid,
    output wire       packet_ready,
    output wire [7:0] line_data,
    output wire       line_valid,
    output wire       line_last
);
  fec_encoder encoder (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(packet_data),
      .s_axis_tvalid(packet_valid),
      .s_axis_tready(packet_ready),
      .s_axis_tlast(1'b0),
      .m_axis_tdata(line_data),
      .m_axis_tvalid(line_valid),
      .m_axis_tready(1'b1),
      .m_axis_tlast(line_last)
  );
endmodule
