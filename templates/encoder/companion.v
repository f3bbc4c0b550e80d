{#- In:     clk, rst, run, step, ends, dividend
    Out:    remainder
    Wires:  addend, late_step, late_ends, advanced, late_restored -#}
// The LFSR that divides by the generator, under Derby's transform. Its state is the remainder in
// a basis in which a whole beat is one shift, so the loop is as shallow as a single lane's.
// The dense matrices into that basis and out of it are pipelined.
{{ module }}
  reg {{ whole }} state_q;
{{ module.instances() }}

  reg starts_q;  // state_q is the last block's
  always @(posedge clk) begin
    if (run && late_step) begin
      starts_q <= late_ends;
      state_q <= addend ^ (starts_q ? {{ whole.zero() }} : advanced);
    end
    if (rst) starts_q <= 1'b1;
  end
  assign remainder = late_restored;
{{- module.end() }}
