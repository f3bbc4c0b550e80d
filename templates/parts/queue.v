// {{ purpose }}
// It never holds more than {{ depth }} words and is never popped empty, so it needs no flags.
module {{ module }} (
    input  wire clk,
    input  wire rst,
{%- if read_clocks > 0 %}
    input  wire run,
{%- endif %}
    input  wire push,
    input  wire {{ word }} in,
    input  wire pop,
{%- if read_clocks > 0 %}
    output reg  {{ word }} out  // the popped word, {{ text::counted(*read_clocks, "clock") }} later
{%- else %}
    output wire {{ word }} out  // the oldest word
{%- endif %}
);
{%- if let Some(taps) = pointer.taps() %}
  localparam {{ pointer.bus }} TAPS = {{ taps }};  // the pointers are LFSRs
{% endif %}
{%- if read_clocks > 0 %}
{% include "parts/ram_attributes.v" %}
{%- endif %}
  reg {{ word }} ram{{ pointer.words() }};
  reg {{ pointer.bus }} write_q, read_q;

  always @(posedge clk) begin
    if (push) begin
      ram[write_q] <= in;
      write_q <= {{ pointer.next("write_q") }};
    end
    if (pop) read_q <= {{ pointer.next("read_q") }};
    if (rst) begin
      write_q <= {{ pointer.start() }};
      read_q <= {{ pointer.start() }};
    end
  end
{% if read_clocks == 0 %}
  assign out = ram[read_q];
{%- else if read_clocks == 1 %}
  always @(posedge clk) if (run) out <= ram[read_q];
{%- else %}
  reg {{ word }} word_q;
  always @(posedge clk) begin
    if (run) begin
      word_q <= ram[read_q];
      out <= word_q;  // a block RAM's output is too slow for any logic
    end
  end
{%- endif %}
endmodule
