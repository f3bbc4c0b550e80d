// A core and its mutant give the same beats at the same clocks, for any input.
module check #(
    parameter IN = 1, OUT = 1
) (
    input clk, s_valid, m_ready,
    input [6:0] any_rst,  // all of them, so that a random simulation gets far between resets
    input [IN-1:0] s_beat
);
  reg started = 0;
  always @(posedge clk) started <= 1;
  wire rst = &any_rst || !started;

  wire [1:0] ready, valid;
  wire [OUT-1:0] beat, mutant_beat;
  `CORE original (clk, rst, s_valid, m_ready, ready[0], valid[0], s_beat, beat);
  any_mutant mutant (clk, rst, s_valid, m_ready, ready[1], valid[1], s_beat, mutant_beat);

  always @* if (started) assert (ready[0] == ready[1] && valid[0] == valid[1] && (!valid[0] || beat == mutant_beat));
endmodule
