// The stream rules of either core, for any input, any stalls and any resets.
// A frame is a block, or a packet if the core is packed. Bit 0 of a beat is its tlast.
module check #(
    parameter IN = 1, OUT = 1, PATIENCE = 1,
    // A frame ends after this many beats in even without tlast, and has this many out; 0 if that varies.
    parameter IN_BEATS = 0, OUT_BEATS = 0,
    // Nothing of a frame comes out until it is wholly in; the beats up to a late tlast are dropped.
    parameter WAITS = 0, STRICT = 0,
    // The core takes a frame while it still owes the one before.
    parameter OVERLAPS = 1
) (
    input clk, any_rst, s_valid, m_ready,
    input [IN-1:0] s_beat
);
  reg started = 0;
  wire rst = any_rst || !started;
  wire s_ready, m_valid;
  wire [OUT-1:0] m_beat;
  wire s_last = s_beat[0], m_last = m_beat[0];
  `CORE core (clk, rst, s_valid, m_ready, s_ready, m_valid, s_beat, m_beat);

  reg [3:0] in_beat, out_beat;
  reg [4:0] owed;  // frames that are wholly in and not wholly out
  reg [$clog2(PATIENCE + 2)-1:0] silent;
  reg was_reset, stalled, dropping, begun, was_cut;
  reg [OUT-1:0] stalled_beat;
  wire taken = s_valid && s_ready && !dropping, given = m_valid && m_ready;
  wire full = IN_BEATS != 0 && in_beat == IN_BEATS - 1;
  wire frame_in = taken && (s_last || full), frame_out = given && m_last;

  always @(posedge clk) begin
    started <= 1;
    was_reset <= rst;
    if (taken && IN_BEATS != 0) in_beat <= frame_in ? 0 : in_beat + 1;
    if (given && OUT_BEATS != 0) out_beat <= m_last ? 0 : out_beat + 1;
    if (taken) begun <= !frame_in;
    if (STRICT && s_valid && s_ready) dropping <= (dropping || full) && !s_last;
    owed <= owed + frame_in - frame_out;
    silent <= !m_valid && (owed != 0 || !s_ready) ? silent + 1 : 0;
    stalled <= m_valid && !m_ready;
    stalled_beat <= m_beat;
    if (frame_in && !full) was_cut <= 1;
    if (rst) {in_beat, out_beat, owed, silent, stalled, dropping, begun, was_cut} <= 0;
  end

  always @* begin
    if (started) begin
`ifdef HOLDING
      // A stalled beat holds still. This is the only rule that involves the data, so it is proved apart.
      if (stalled) assert (m_valid && stalled_beat == m_beat);
      if (was_reset) assert (!s_ready && !m_valid);
`elsif WITNESS
      // This must fail, to show that the rules are not met by a core that does nothing.
      assert (!(frame_out && stalled && (was_cut || IN_BEATS == 1) && owed > OVERLAPS));
`else
      // tlast is in its place, so every block has its exact number of beats.
      if (m_valid && OUT_BEATS != 0) assert (m_last == (out_beat == OUT_BEATS - 1));
      // No beat is made up: it belongs to a frame that is in, or follows its own beat into the core.
      if (m_valid && (WAITS || m_last)) assert (owed != 0);
      if (m_valid) assert (owed != 0 || (OUT_BEATS != 0 ? out_beat < in_beat : begun));
      // No frame is lost: one that is owed comes out, whether or not the sink is ready first,
      // and the count of those frames never wraps.
      assert (silent <= PATIENCE && owed != 31);
`endif
    end
  end
endmodule
