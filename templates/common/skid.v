// Stall control. The core moves only while run is high. run is a register, so it falls one
// clock after the sink refuses a beat. Until it rises the core shows the copy kept here.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    output reg  run_q,
    output wire will_run,  // in the next clock, unless there is a reset
    input  wire in_valid,
    output wire out_valid,
    input  wire out_ready,
    input  wire {{ beat }} shown,
    output reg  {{ beat }} refused_q
);
  assign out_valid = in_valid || !run_q;
  assign will_run = out_ready || !out_valid;

  always @(posedge clk) begin
    refused_q <= shown;
    run_q <= will_run;
    if (rst) run_q <= 1'b1;
  end
endmodule
