// The stream rules of either core, for any input, any stalls and any resets.
// A block is IN_BEATS beats in, or fewer with tlast, and OUT_BEATS beats out.
module check #(
    parameter DATA = 1, LANES = 1, IN_BEATS = 1, OUT_BEATS = 1, PATIENCE = 1
) (
    input clk, any_rst, s_valid, s_last, m_ready,
    input [DATA-1:0] s_data,
    input [LANES-1:0] s_erased
);
  reg started = 0;
  wire rst = any_rst || !started;
  wire s_ready, m_valid, m_last;
  wire [DATA-1:0] m_data;
  wire [8:0] m_status;

  `CORE core (
`ifdef DECODER
      .m_axis_tuser(m_status[0]), .stat_corrected(m_status[8:1]),
`endif
`ifdef ERASURES
      .s_axis_tuser(s_erased),
`endif
      .clk(clk), .rst(rst),
      .s_axis_tdata(s_data), .s_axis_tvalid(s_valid), .s_axis_tready(s_ready), .s_axis_tlast(s_last),
      .m_axis_tdata(m_data), .m_axis_tvalid(m_valid), .m_axis_tready(m_ready), .m_axis_tlast(m_last)
  );
`ifndef DECODER
  assign m_status = 0;
`endif

  wire taken = s_valid && s_ready, given = m_valid && m_ready;
  wire block_in = taken && (s_last || in_beat == IN_BEATS - 1), block_out = given && m_last;
  reg [3:0] in_beat, out_beat, owed;  // owed: blocks that are wholly in and not wholly out
  reg [5:0] silent;
  reg stalled, was_cut;
  reg [DATA+9:0] stalled_beat;

  always @(posedge clk) begin
    started <= 1;
    if (taken) in_beat <= block_in ? 0 : in_beat + 1;
    if (given) out_beat <= m_last ? 0 : out_beat + 1;
    owed <= owed + block_in - block_out;
    silent <= !m_valid && (owed != 0 || !s_ready) ? silent + 1 : 0;
    stalled <= m_valid && !m_ready;
    stalled_beat <= {m_status, m_last, m_data};
    if (block_in && in_beat != IN_BEATS - 1) was_cut <= 1;
    if (rst) {in_beat, out_beat, owed, silent, stalled, was_cut} <= 0;
  end

  always @* begin
    if (started) begin
`ifdef HOLDING
      // A stalled beat holds still. This is the only rule that involves the data, so it is proved apart.
      if (stalled) assert (m_valid && stalled_beat == {m_status, m_last, m_data});
`else
      // tlast is in its place, so every block has its exact number of beats.
      if (m_valid) assert (m_last == (out_beat == OUT_BEATS - 1));
      // No beat is made up: it belongs to a block that is in, or follows its own beat into the encoder.
`ifdef DECODER
      if (m_valid) assert (owed != 0);
`else
      if (m_valid) assert (owed != 0 || out_beat < in_beat);
`endif
      // No beat is lost: a block that is owed comes out, whether or not the sink is ready first,
      // and the count of those blocks never wraps.
      assert (silent <= PATIENCE && owed != 15);
`endif

      cover (block_out && stalled);
      cover (block_out && was_cut);
      cover (block_out && owed > 1);
    end
  end
endmodule
