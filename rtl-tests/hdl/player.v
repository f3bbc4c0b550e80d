// Feeds beats.hex to a core, with tlast low and no stalls, and prints what comes out.
// With PROBE it also prints what passes between the decoder's blocks.
`timescale 1ns / 1ps
module player;
  localparam DATA = `LANES * `M;
  reg clk = 0, rst = 1;
  reg [DATA+`LANES-1:0] beats[0:`BEATS-1];
  integer next = 0;
  wire offering = !rst && next < `BEATS;
  wire [DATA+`LANES-1:0] beat = beats[next];
  wire [DATA-1:0] data;
  wire ready, valid;

  `CORE core (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(beat[DATA-1:0]),
`ifdef ERASURES
      .s_axis_tuser(beat[DATA+:`LANES]),
`endif
      .s_axis_tvalid(offering),
      .s_axis_tready(ready),
      .s_axis_tlast(1'b0),
      .m_axis_tdata(data),
      .m_axis_tvalid(valid),
      .m_axis_tready(1'b1)
  );

  initial begin
    $readmemh("beats.hex", beats);
    repeat (2 * `CLOCKS) #5 clk = !clk;
    $finish;
  end

  always @(posedge clk) begin
    rst <= 0;
    if (offering && ready) next <= next + 1;
    if (valid) $display("out %h", data);
`ifdef PROBE
    if (`SOLVER.start) $display("syndromes %h", `SOLVER.syndromes);
    if (core.solved) $display("solution %h %h %h %h", core.locator, core.evaluator, core.degree, core.hopeless);
    if (core.output_stage.emit) $display("errors %h", core.due_errors);
`ifdef ONE_SOLVER
    if (`SOLVER.cells.opening && !`SOLVER.idle_q) $display("head %h", `SOLVER.delta[`M-1:0]);
`endif
`endif
  end
endmodule
