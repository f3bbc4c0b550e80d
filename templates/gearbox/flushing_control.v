{#- In:     clk, rst, run, in_valid, in_flush, in_count, need
    Out:    pop, start_q, in_ready, out_last, [count] -#}
// A beat goes out when the history has all of it, or when a flush says that no more will come.
{{ module }}
  localparam {{ level }} PORT = {{ level.decimal(*gearing.port) }}, HISTORY = {{ level.decimal(*history) }};

  reg {{ level }} level_q;  // units in the history that have not gone out
  reg flushing_q;  // they end with a beat that had in_flush
  reg {{ level }} spare_q;  // the unused units of that beat
  wire {{ level }} offered = {{ Bus::holding(*gearing.port).resize("in_count", *level) }};
{%- if gearing.layout.packed %}
  assign in_ready = !flushing_q && level_q < {{ level.decimal(*gearing.core) }};
{%- else %}
  // The last units may leave while the first beat of what follows comes in.
  assign in_ready = flushing_q ? level_q <= need{% if module.has("row_ends") %} && row_ends{% endif %} : level_q < need;
{%- endif %}

  wire take = in_valid && in_ready;
  wire feeding = take && !flushing_q;
  wire {{ level }} have = feeding ? level_q + offered : level_q;
  wire ending = flushing_q || (feeding && in_flush);
  assign pop = ending || have >= need;
  assign out_last = ending && have <= need{% if module.has("row_ends") %} && row_ends{% endif %};
{%- if module.has("count") %}
  assign count = have < need ? have : need;
{%- endif %}
{%- if module.has("in_drop") %}
  assign out_drop = in_drop && !flushing_q;  // during a flush, nothing of the next block has come
{%- endif %}

  // The window starts at the oldest unit that has not gone out.
  wire {{ level }} start = HISTORY - level_q - (flushing_q ? spare_q : {{ level.zero() }}) - (take ? PORT : {{ level.zero() }});
{%- if start.count < level.count %}
  wire unused_start = ^{{ level.part("start", start.count..level.count) }};
{%- endif %}

  always @(posedge clk) begin
    if (run) begin
      if (take) spare_q <= PORT - offered;
      start_q <= {{ level.resize("start", *start) }};
      level_q <= !pop ? have : have > need ? have - need : {{ level.zero() }};
      flushing_q <= ending && !out_last;
{%- if !gearing.layout.packed %}
      if (flushing_q && take) begin
        level_q <= offered;
        flushing_q <= in_flush;
      end
{%- endif %}
{%- if module.has("in_drop") %}
      if (out_drop) level_q <= {{ level.zero() }};
{%- endif %}
    end
    if (rst) begin
      level_q <= {{ level.zero() }};
      flushing_q <= 1'b0;
    end
  end
{{- module.end() }}
