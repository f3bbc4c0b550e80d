// Input register for packets, in which each block starts in the lane after the last one's end.
// If no block ends in a beat with tlast, the block under way is completed with zeros.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    output wire in_ready,
    input  wire in_last,
{%- for plane in planes %}
    input  wire {{ plane.prefixed("in_") }},
{%- endfor %}
    output reg  valid_q,
{%- if reports %}
    output reg  ends_q,  // a block ends in this beat
    output reg  rejected_q,  // and it had to be completed
{%- endif %}
{%- for plane in planes %}
    output reg  {{ plane }}_q,
{%- endfor %}
    output reg  {{ count }} count_q,  // the lanes in use
    output reg  last_q  // the packet ends in this beat
);
  localparam {{ left }} BLOCK = {{ left.decimal(*block) }}, LANES = {{ left.decimal(*lanes) }};

  reg padding_q;
  reg {{ left }} left_q;  // the symbols that the block still lacks
{%- if pause > 0 %}
{%- let rest = Bus::holding(*pause) %}
  reg {{ rest }} rest_q;  // after a packet: the clocks in which the output catches up
  wire resting = |rest_q;
{%- endif %}
  wire offered = {% if pause > 0 %}(in_valid && !resting){% else %}in_valid{% endif %} || padding_q;
  wire ends = left_q <= LANES;
  wire closed = in_last || padding_q;
  assign in_ready = run && !padding_q{% if pause > 0 %} && !resting{% endif %};
{%- if pause > 0 %}
{%- let rest = Bus::holding(*pause) %}

  always @(posedge clk) begin
    if (run && resting) rest_q <= rest_q - {{ rest.one() }};
    if (run && offered && closed && ends) rest_q <= {{ rest.decimal(*pause) }};
    if (rst) rest_q <= {{ rest.zero() }};
  end
{%- endif %}

  always @(posedge clk) begin
    if (run) valid_q <= offered;
    if (run && offered) begin
      padding_q <= closed && !ends;
      left_q <= !ends ? left_q - LANES : closed ? BLOCK : left_q + (BLOCK - LANES);
      last_q <= closed && ends;
      count_q <= closed && ends ? {{ left.resize("left_q", *count) }} : {{ count.decimal(*lanes) }};
{%- if reports %}
      ends_q <= ends;
      rejected_q <= padding_q;
{%- endif %}
{%- for plane in planes %}
      {{ plane.name }}_q <= padding_q ? {{ plane.bus.zero() }} : in_{{ plane.name }};
{%- endfor %}
    end
    if (rst) begin
      valid_q <= 1'b0;
      padding_q <= 1'b0;
      left_q <= BLOCK;
    end
  end
endmodule
