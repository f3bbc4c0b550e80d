{#- In:     clk, rst, run, in_valid, in_count, [in_flush], [in_ends], in_data, [in_error_mask], [in_bad],
            [in_start], [in_id]
    Out:    [out_flush], out_beats, [out_rest], [out_ends_first], [out_ends_last], out_valid, out_data,
            [out_bad], [out_start], [out_error_mask], [out_id]
    Wires:  whole, rest -#}
// Shifts each of the core's beats to the unit of a port's beat where the one before it ended.
{{ module }}
  reg {{ start.named("start_q") }};
  wire {{ reach.named("reach") }} = {{ start.resize("start_q", *reach) }} + {{ count.resize("in_count", *reach) }};
{{- module.instance("modulo") }}
{%- if module.has("in_flush") %}
  wire {{ beats.named("beats") }} = in_flush && |rest ? {{ whole }} + {{ beats.one() }} : {{ whole }};
{%- else %}
  wire {{ beats.named("beats") }} = {{ whole }};
{%- endif %}

  always @(posedge clk) begin
    if (run && in_valid) start_q <= rest;
{%- if module.has("in_flush") %}
    if (run && in_valid && in_flush) start_q <= {{ start.zero() }};
{%- endif %}
    if (rst) start_q <= {{ start.zero() }};
  end
{%- if module.has("in_ends") %}

  // A block's last symbol is in the last of those beats, or in the first that the next block completes.
{%- if module.has("in_flush") %}
  wire ends_last = in_ends && (in_flush || ~|rest);
{%- else %}
  wire ends_last = in_ends && ~|rest;
{%- endif %}
  reg ends_first_q;
  always @(posedge clk) begin
    if (run && in_valid) ends_first_q <= in_ends && !ends_last;
    if (rst) ends_first_q <= 1'b0;
  end
{%- endif %}
{{ module.instances() }}
{{- module.end() }}
