{#- In:     clk, rst, run, in_valid, in_count, [in_flush], [in_ends], in_data, [in_error_mask], [in_bad],
            [in_start], [in_reporting], [in_corrected], [in_failed], out_ready, [in_id]
    Out:    [may_run_q], out_valid, [out_last], [out_keep], out_data, [out_bad], [out_start],
            [out_reporting], [out_corrected], [out_failed], [out_error_mask], [out_id_q], [will_run], [upset]
    Wires:  load, moves, at_final_beat, placed_valid, fifo_push, fifo_pop, [next_flush], next_beats,
            [next_rest], level, [waiting], [head_start_filled], [head_start_restart], [started] -#}
// Output gearbox: from the core's beats of up to {{ text::counted(*gearing.layout.lanes, "lane") }} to the port's beats of {{ port }}, with no lane
// spare until a flush. The core can be the faster, so its beats wait in a FIFO.
// Counts are in units of {{ text::counted(*gearing.unit, "lane") }}.
{{ module }}
{{- module.instances() }}
  assign fifo_push = run && placed_valid;
  assign fifo_pop = out_ready && load;
{%- if has_head_start %}

  assign head_start_filled = |level;
{%- if module.has("out_last") %}
  assign head_start_restart = fifo_pop && next_flush;
{%- else %}
  assign head_start_restart = ~|level && !out_valid;  // an endless packet starts afresh when it has run dry
{%- endif %}
  wire available = |level && started;
{%- else %}
  wire available = |level;
{%- endif %}
{%- if module.has("may_run_q") %}

  // The core stops when the FIFO is nearly full.
{%- if module.has("will_run") %}
  assign will_run = level < {{ nearly_full }};
  always @(posedge clk) may_run_q <= will_run && !rst;
{%- else %}
  always @(posedge clk) may_run_q <= level < {{ nearly_full }} && !rst;
{%- endif %}
{%- endif %}

  reg {{ beats.named("beats_q") }};  // whole beats of the port that have left the FIFO
  assign at_final_beat = beats_q == {{ beats.one() }};
  assign out_valid = |beats_q{% if module.has("out_reporting") %} && !waiting{% endif %};
  assign load = available && (~|beats_q || (at_final_beat && out_valid));
  assign moves = out_ready && (load || out_valid);
  always @(posedge clk) begin
    if (moves) beats_q <= load ? next_beats : beats_q - {{ beats.one() }};
    if (rst) beats_q <= {{ beats.zero() }};
{%- for field in beat_fields.iter() %}
    if (out_ready && load) out_{{ field.name }}_q <= next_{{ field.name }};
{%- endfor %}
  end
{%- if module.has("out_last") %}

  reg flush_q;
  always @(posedge clk) if (out_ready && load) flush_q <= next_flush;
  assign out_last = flush_q && at_final_beat;
{%- endif %}
{%- if module.has("out_keep") %}

  reg {{ keep }} tail_q;  // the lanes in use, if the final beat is the last
  always @(posedge clk) if (out_ready && load) tail_q <= |next_rest ? {{ module.lanes_below(keep, Bus::holding(gearing.port - 1), "next_rest") }} : {{ keep.ones() }};
  assign out_keep = out_last ? tail_q : {{ keep.ones() }};
{%- endif %}
{%- if is_guarded %}

  reg upset_q;  // the statuses are out of step with their blocks
  always @(posedge clk) upset_q <= out_valid && out_reporting != out_last && !rst;
{%- endif %}
{{- module.end() }}
