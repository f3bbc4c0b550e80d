// Feeds beats.hex to a core, with tlast low and no stalls, and prints what comes out.
// With PROBE it also prints what passes between the decoder's blocks. PIPELINED, FOLDED or UNFOLDED
// names the shape of a single solver, and adds each step's discrepancy.
`timescale 1ns / 1ps
`define SHOW_DISCREPANCY(number, control, opening) \
  if (opening && !core.u_solver.control.idle_q) $display("discrepancy%0d %h", number, core.u_solver.control.discrepancy);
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
`ifdef KEEP
    if (valid) $display("framing %h %h", core.m_axis_tkeep, core.m_axis_tlast);
`endif
`ifdef PROBE
    if (core.u_solver.in_valid) $display("syndromes %h", core.u_solver.in_syndromes);
    if (core.solver_valid)
      $display("solution %h %h %h %h", core.solver_locator, core.solver_evaluator, core.solver_degree, core.solver_uncorrectable);
    if (core.u_output.in_sending) $display("errors %h", core.u_corrector.in_errors);
`endif
`ifdef PIPELINED
    `SHOW_DISCREPANCY(0, u_controls[0], core.u_solver.u_controls[0].opening)
    `SHOW_DISCREPANCY(1, u_controls[1], core.u_solver.u_controls[1].opening)
`elsif FOLDED
    `SHOW_DISCREPANCY(0, u_control, core.u_solver.opening)
`elsif UNFOLDED
    `SHOW_DISCREPANCY(0, u_control, 1)
`endif
  end
endmodule
