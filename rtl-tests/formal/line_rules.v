// The rules of a core that cannot stall, for any pattern of tvalid and tlast, any data and any resets.
// A frame is the beats up to a tlast or a block's full length. Bit 0 of a beat is its tlast.
module check #(
    parameter IN = 1, OUT = 1, PATIENCE = 1,
    // The beats of a whole block, in and out.
    parameter IN_BEATS = 1, OUT_BEATS = 1,
    // The core drops a short frame; it skips the beats up to a late tlast; it has no tlast at all.
    parameter DROPS = 0, STRICT = 0, ENDLESS = 0
) (
    input clk, any_rst, s_valid, any_pick,
    input [IN-1:0] s_beat,
    input [3:0] any_place
);
  reg started = 0;
`ifdef UNHARMED
  // The core starts in any state, so later resets would add nothing.
  wire rst = !started;
`else
  wire rst = any_rst || !started;
`endif
  wire m_valid, dropped;
  wire [OUT-1:0] m_beat;
  wire s_last = s_beat[0], m_last = m_beat[0];
  `CORE core (.clk(clk), .rst(rst), .s_axis_tvalid(s_valid), .in(s_beat),
              .m_axis_tvalid(m_valid), .out(m_beat), .stat_dropped(dropped));

  reg [3:0] in_beat, out_beat;
  reg [5:0] owed;  // frames that are in and must still come out; if the stream is endless, beats
  reg [6:0] silent;
  reg was_reset, skipping, is_cut, was_cut;
  wire taken = s_valid && !skipping, full = in_beat == IN_BEATS - 1;
  wire ends = taken && (ENDLESS || s_last || full), cut = ends && !full && !ENDLESS;
  wire frame_in = ends && !(DROPS && cut), frame_out = m_valid && (ENDLESS || m_last);

  always @(posedge clk) begin
    started <= 1;
    was_reset <= rst;
    if (taken) in_beat <= ends ? 0 : in_beat + 1;
    if (m_valid) out_beat <= frame_out ? 0 : out_beat + 1;
    if (STRICT && s_valid) skipping <= (skipping || full) && !s_last;
    owed <= owed + frame_in - frame_out;
    silent <= !m_valid && owed != 0 && !ENDLESS ? silent + 1 : 0;
    is_cut <= cut;
    if (cut) was_cut <= 1;
    if (rst) {in_beat, out_beat, owed, silent, skipping, is_cut, was_cut} <= 0;
  end

  // Any one frame is picked, and followed through the core. `ahead` frames come out before it.
  reg picked, entering, left, is_whole, follows_cut;
  reg [3:0] length, place;
  reg [5:0] ahead;
  wire picks = !rst && !picked && taken && in_beat == 0 && any_pick;
  wire enters = picks || entering && taken, leaves = picked && !left && ahead == 0 && m_valid;

  always @(posedge clk) begin
    if (picks) {picked, follows_cut, place} <= {1'b1, was_cut, any_place};
    if (enters) {entering, is_whole, length} <= {!ends, full, in_beat + 4'd1};
    if (enters && cut && DROPS || leaves && m_last) left <= 1;
    if (picks) ahead <= owed - frame_out;
    else if (frame_out && ahead != 0) ahead <= ahead - 1;
    if (rst) {picked, entering, left, is_whole, follows_cut, length, place, ahead} <= 0;
  end

`ifdef UNHARMED
  // A second core comes out of reset for the picked frame alone. Both must give the same beat at any `place`.
  wire fresh_valid;
  wire [OUT-1:0] fresh_beat;
  `CORE fresh (.clk(clk), .rst(rst || !picked && !picks), .s_axis_tvalid(enters), .in(s_beat),
               .m_axis_tvalid(fresh_valid), .out(fresh_beat));

  reg [3:0] fresh_place;
  reg [OUT-1:0] got, wanted;
  reg has_got, has_wanted;
  always @(posedge clk) begin
    if (leaves && out_beat == place) {has_got, got} <= {1'b1, m_beat};
    if (fresh_valid && fresh_place == place) {has_wanted, wanted} <= {1'b1, fresh_beat};
    if (fresh_valid) fresh_place <= fresh_place + 1;
    if (rst || !picked) {fresh_place, has_got, has_wanted} <= 0;
  end
  wire is_compared = started && is_whole && has_got && has_wanted;

`ifdef WITNESS
  // This must fail, to show that the last beat of a block behind a short one is ever compared.
  always @* assert (!(is_compared && follows_cut && got[0]));
`else
  always @* if (is_compared) assert (got == wanted);
`endif

`else
  always @* begin
    if (started) begin
      if (was_reset) assert (!m_valid);
      assert (dropped == (DROPS && is_cut));
      // No beat is made up.
      if (m_valid) assert (owed != 0 || !DROPS && !frame_out && out_beat < in_beat);
      // A decoder gives whole blocks only, and an encoder each frame as long as it came.
      if (m_valid && DROPS) assert (m_last == (out_beat == OUT_BEATS - 1));
      if (leaves && !DROPS && !ENDLESS) assert (m_last == (!entering && out_beat == length - 1));
      // No frame is lost.
      assert (silent <= PATIENCE && owed <= PATIENCE);
    end
  end
`endif
endmodule
