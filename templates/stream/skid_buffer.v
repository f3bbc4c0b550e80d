{#- In:     clk, rst, in_valid, in_beat, [in_use_late], [in_late], out_ready
    Out:    run_q, [will_run], out_valid, out_beat -#}
// Skid buffer. What feeds it moves only while run_q is high. That is a register, so it falls one
// clock after the sink refuses a beat; until it rises, the sink sees the copy that is kept here.
// After a reset, and where registers start as zeros, nothing moves and nothing is offered.
{{ module }}
  reg stalled_q;
  reg {{ beat }} refused_q;

  assign out_valid = in_valid || stalled_q;
{%- if late.count > 0 %}
  wire {{ beat }} early = stalled_q ? refused_q : in_beat;
  assign out_beat = {early{{ beat.span(late.count..beat.count) }}, in_use_late && !stalled_q ? in_late : early{{ late }}};
{%- else %}
  assign out_beat = stalled_q ? refused_q : in_beat;
{%- endif %}
{%- if module.has("will_run") %}
  assign will_run = out_ready || !out_valid;
{%- else %}
  wire will_run = out_ready || !out_valid;
{%- endif %}

  always @(posedge clk) begin
{%- if module.library.gates_clocks %}
    if (!will_run && !stalled_q) refused_q <= out_beat;
{%- else %}
    refused_q <= out_beat;
{%- endif %}
    run_q <= will_run;
    stalled_q <= !will_run;
    if (rst) begin
      run_q <= 1'b0;
      stalled_q <= 1'b0;
    end
  end
{{- module.end() }}
