// Reciprocals from a ROM, two clocks after their values.{% if scaled %} They also undo the syndromes' common scale.{% endif %}
// The ROM is a case statement, so it needs no initial values.
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire {{ symbol }} value,
    output reg  {{ symbol }} reciprocal_q
);
  reg {{ symbol }} word_q;

  always @(posedge clk) begin
    if (run) begin
      reciprocal_q <= word_q;  // a block RAM's output is too slow for any logic
{%- if block_ram %}
      (* rom_style = "block", romstyle = "block", syn_romstyle = "block_rom" *)
{%- endif %}
      case (value)
{%- for word in words %}
{%- if loop.index0 % 4 == 0 %}
       {% endif %} {{ symbol.hex(*loop.index0) }}: word_q <= {{ symbol.hex(**word) }};
{%- endfor %}
      endcase
    end
  end
endmodule
