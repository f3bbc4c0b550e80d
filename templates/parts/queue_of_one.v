// {{ purpose }}
// Each word is used before the next one comes, so a register is queue enough.
module {{ module }} (
    input  wire clk,
    input  wire rst,
{%- if clocked_read %}
    input  wire run,
{%- endif %}
    input  wire push,
    input  wire {{ word }} in,
    input  wire pop,
    output reg  {{ word }} out
);
  always @(posedge clk) if (push) out <= in;

  wire unused_without_pointers = &{rst, {% if clocked_read %}run, {% endif %}pop};
endmodule
