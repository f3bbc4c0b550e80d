`timescale 1ns / 1ps

// Watches the self-test's LEDs for some rounds of errors, and prints PASS or FAIL.
module bench;
  `include "code.vh"
  localparam CLOCKS = 200 + PATIENCE + 3 * (T + 2) * PERIOD;

  reg clk = 1'b0;
  wire pass_n, fail_n;
  self_test u_self_test (.clk(clk), .pass_n(pass_n), .fail_n(fail_n));

  integer clock;
  initial begin
    // A weak code may miscorrect for many rounds before it flags a block.
    for (clock = 0; fail_n !== 1'b0 && clock < (pass_n === 1'b0 ? 1 : 20) * CLOCKS; clock = clock + 1) begin
      #5 clk = 1'b1;
      #5 clk = 1'b0;
    end
    if ({pass_n, fail_n} === 2'b01) $display("PASS");
    else $display("FAIL after %0d clocks", clock);
    $finish;
  end
endmodule
