// Stall control. What feeds it moves only while run_q is high. That is a register, so it falls one
// clock after the sink refuses a beat; until it rises, the sink sees the copy that is kept here.
// After a reset, and where registers start as zeros, nothing moves and nothing is offered.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    output reg  run_q,
{%- if announces %}
    output wire will_run,  // in the next clock, unless there is a reset
{%- endif %}
    input  wire in_valid,
    input  wire {{ beat }} in_beat,
{%- if let Some(late) = late %}
    input  wire use_late,  // in place of the lowest bits of in_beat
    input  wire {{ late }} in_late,
{%- endif %}
    output wire out_valid,
    input  wire out_ready,
    output wire {{ beat }} out_beat
);
  reg stalled_q;
  reg {{ beat }} refused_q;

  assign out_valid = in_valid || stalled_q;
{%- if let Some(late) = late %}
  wire {{ beat }} early = stalled_q ? refused_q : in_beat;
  assign out_beat = {early{{ beat.span(late.width()..beat.count) }}, use_late && !stalled_q ? in_late : early{{ late }}};
{%- else %}
  assign out_beat = stalled_q ? refused_q : in_beat;
{%- endif %}
  {% if announces %}assign{% else %}wire{% endif %} will_run = out_ready || !out_valid;

  always @(posedge clk) begin
    refused_q <= out_beat;
    run_q <= will_run;
    stalled_q <= !will_run;
    if (rst) begin
      run_q <= 1'b0;
      stalled_q <= 1'b0;
    end
  end
endmodule
