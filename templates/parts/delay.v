// Pipeline registers: out is what in was CLOCKS clocks of run ago.
{%- if cleared %}
// A reset empties them.
{%- endif %}
module {{ module.name }} #(parameter WIDTH = 1, parameter CLOCKS = 1) (
    input  wire clk,
{%- if cleared %}
    input  wire rst,
{%- endif %}
    input  wire run,
    input  wire [WIDTH-1:0] in,
{%- if is_guarded %}
    output reg  upset,  // a bit of the line has flipped
{%- endif %}
    output wire [WIDTH-1:0] out
);
{%- if in_flip_flops %}
  (* keep, shreg_extract = "no" *)  // so short a line is better in flip-flops than in LUTs
{%- endif %}
  reg [CLOCKS*WIDTH-1:0] line_q;
  wire [CLOCKS*WIDTH-1:0] line_d;
  assign {out, line_d} = {line_q, in};

  always @(posedge clk) begin
    if (run) line_q <= line_d;
{%- if cleared %}
    if (rst) line_q <= 0;
{%- endif %}
  end
{%- if is_guarded %}

  reg parity_q;  // odd, or synthesis would merge it with a line of one bit
  always @(posedge clk) begin
    if (run) parity_q <= ~^line_d;
    upset <= ~^{line_q, parity_q};
    if (rst) {parity_q, upset} <= 2'b10;
  end
{%- endif %}
endmodule
