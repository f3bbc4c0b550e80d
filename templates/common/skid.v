// Output buffer. The core moves only while run is high. run is a register, so it falls
// one clock after the sink refuses a beat, and this module keeps that beat meanwhile.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    output wire run,
    input  wire in_valid,
    input  wire {{ beat }} in_beat,
    output wire out_valid,
    input  wire out_ready,
    output wire {{ beat }} out_beat
);
  reg run_q;
  reg {{ beat }} refused_q;

  assign run = run_q;
  assign out_valid = in_valid || !run_q;
  assign out_beat = run_q ? in_beat : refused_q;

  always @(posedge clk) begin
    if (run_q) refused_q <= in_beat;
    run_q <= out_ready || !out_valid;
    if (rst) run_q <= 1'b1;
  end
endmodule
