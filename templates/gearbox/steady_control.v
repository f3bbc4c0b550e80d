{#- In:     clk, rst, run, in_valid, [in_flush], need
    Out:    pop, start_q -#}
// No beat out is narrower than a beat in, and a packet ends with one, so the input never waits.
{{ module }}
  localparam {{ level }} PORT = {{ level.decimal(*gearing.port) }}, HISTORY = {{ level.decimal(*history) }};

  reg {{ level }} level_q;  // units in the history that have not gone out
  wire {{ level }} have = level_q + PORT;
  assign pop = in_valid && have >= need;

  always @(posedge clk) begin
    if (run && in_valid) level_q <= pop ? have - need : have;
{%- if module.has("in_flush") %}
    if (run && in_valid && in_flush) level_q <= {{ level.zero() }};
{%- endif %}
    if (run) start_q <= {{ level.resize("HISTORY", *start) }} - {{ level.resize("have", *start) }};
    if (rst) level_q <= {{ level.zero() }};
  end
{{- module.end() }}
