// Holds the jobs of a block, and gives {% if cx.engines() > 1 %}each solver {% endif %}one every {{ text::counted(cx.plan.solver.interval(), "clock") }}.
// The last has left before the next block is complete.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
{%- if cx.has_turns() %}
    input  wire in_step,  // with the jobs of one turn, whole or not
{%- endif %}
    input  wire in_valid,
{%- for signal in cx.job_for(*cx.layout().groups) %}
    input  wire {{ signal.prefixed("in_") }},
{%- endfor %}
{%- for signal in cx.job_for(cx.engines()) %}
    output wire {{ signal.prefixed("out_") }},
{%- endfor %}
    output reg  valid_q
);
  reg busy_q;
  wire pause_starts, pause_ends;
  {{ pauses }} pauses (
      .clk(clk), .step(rst || (run && busy_q)), .restart(rst), .pause_starts(pause_starts), .pause_ends(pause_ends));
  wire job_ends = busy_q && pause_ends;
{%- if let Some(shares) = shares %}

  // The groups that share a solver go one after another.
  reg {{ shares }} share_q, shown_q;
  wire last_share = share_q == {{ shares.decimal(cx.plan.solver.shares - 1) }};
  always @(posedge clk) begin
    if (run && job_ends) share_q <= last_share ? {{ shares.zero() }} : share_q + {{ shares.one() }};
    if (run) shown_q <= share_q;
    if (rst) share_q <= {{ shares.zero() }};
  end
  wire turn_over = job_ends && last_share;
{%- endif %}
{%- let over = text::pick(shares.is_some(), "turn_over", "job_ends") %}

{% for signal in own %}  reg {{ signal }}_q;
{% endfor %}
{%- if let Some((writer, reader, address, word)) = turns %}
  // Each row of a block overwrites the one before it in one half of the RAM, while the other is read.
  reg half_q;
  wire {{ address }} write_turn, read_turn;
  wire last_turn;
  {{ writer }} writer (.clk(clk), .step(rst || (run && in_step)), .restart(rst), .count_q(write_turn));
  {{ reader }} reader (
      .clk(clk), .step(rst || (run && {{ over }})), .restart(rst), .count_q(read_turn), .last_turn(last_turn));

{% include "parts/ram_attributes.v" %}
  reg {{ word }} ram[0:{{ (2usize << address.width()) - 1 }}];
  always @(posedge clk) begin
    if (run && in_step) ram[{half_q, write_turn}] <= {{ Signal::concat(own, "in_") }};
    if (run) {{ Signal::registers(own, "") }} <= ram[{!half_q, read_turn}];
    if (run && in_valid) half_q <= !half_q;
    if (rst) half_q <= 1'b0;
  end
{%- else %}  always @(posedge clk) if (run && in_valid) {{ Signal::registers(own, "") }} <= {{ Signal::concat(own, "in_") }};
{%- endif %}
{%- for signal in own %}
{%- let width = signal.bus.width() / cx.plan.solver.shares %}
  assign out_{{ signal.name }} = {{ signal.name }}_q{% if shares.is_some() %}[shown_q*{{ width }}+:{{ width }}]{% endif %};
{%- endfor %}
{%- for signal in cx.block_facts() %}

  reg {{ signal }}_q;
  always @(posedge clk) if (run && in_valid) {{ signal.name }}_q <= in_{{ signal.name }};
  assign out_{{ signal.name }} = {{ signal.name }}_q;
{%- endfor %}

  always @(posedge clk) begin
    if (run) begin
      busy_q <= in_valid || (busy_q && !({{ over }}{% if turns.is_some() %} && last_turn{% endif %}));
      valid_q <= busy_q && pause_starts;
    end
    if (rst) begin
      busy_q <= 1'b0;
      valid_q <= 1'b0;
    end
  end
endmodule
