// A delay of {{ clocks }} enabled clocks in a RAM, whose read pointer trails its write pointer.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire enable,
    input  wire {{ word }} in,
    output reg  {{ word }} out
);
{%- if let Some(taps) = pointer.taps() %}
  localparam {{ pointer.bus }} TAPS = {{ taps }};  // the pointers are LFSRs
{%- endif %}
  localparam {{ pointer.bus }} FIRST = {{ pointer.start() }};
  localparam {{ pointer.bus }} AHEAD = {{ pointer.after(*lead) }};  // {{ lead }} steps after FIRST

{% include "parts/ram_attributes.v" %}
  reg {{ word }} ram{{ pointer.words() }};
  reg {{ pointer.bus }} write_q, read_q;
{%- if registered %}
  reg {{ word }} word_q;
{%- endif %}
{%- if cleared %}
  reg filled_q;  // word_q was written after the last reset
{%- endif %}

  always @(posedge clk) begin
    if (enable) begin
      ram[write_q] <= in;
      write_q <= {{ pointer.next("write_q") }};
      read_q <= {{ pointer.next("read_q") }};
{%- if registered %}
      word_q <= ram[read_q];
      out <= {% if cleared %}!filled_q ? {{ word.zero() }} : {% endif %}word_q;
{%- else %}
      out <= ram[read_q];
{%- endif %}
{%- if cleared %}
      if (read_q == AHEAD) filled_q <= 1'b1;
{%- endif %}
    end
    if (rst) begin
      write_q <= AHEAD;
      read_q <= FIRST;
{%- if cleared %}
      filled_q <= 1'b0;
      out <= {{ word.zero() }};
{%- endif %}
    end
  end
endmodule
