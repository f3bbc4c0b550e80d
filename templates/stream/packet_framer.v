{#- In:     clk, rst, run, in_valid, in_last, in_data, [in_erased]
    Out:    in_ready, out_valid_q, out_flush_q, [out_last_q], [out_rejected_q], out_data_q, [out_erased_q],
            [out_count_q] -#}
// Input register for packets, in which each block starts in the lane after the last one's end.
// If no block ends in a beat with tlast, the block under way is completed with zeros.
{{ module }}
  localparam {{ left }} BLOCK = {{ left.decimal(*block) }}, BEAT = {{ left.decimal(*port) }};  // in units of {{ unit }}

  reg padding_q;
  reg {{ left }} left_q;  // the units that the block still lacks
{%- if pause > 0 %}
  reg {{ rest.named("rest_q") }};  // after a packet: the clocks in which the output catches up
  wire resting = |rest_q;
  wire offered = padding_q || (in_valid && !resting);
  assign in_ready = run && !padding_q && !resting;
{%- else %}
  wire offered = padding_q || in_valid;
  assign in_ready = run && !padding_q;
{%- endif %}
  wire ends = left_q <= BEAT;
  wire closed = in_last || padding_q;

  always @(posedge clk) begin
    if (run) out_valid_q <= offered;
    if (run && offered) begin
      padding_q <= closed && !ends;
      left_q <= !ends ? left_q - BEAT : closed ? BLOCK : left_q + (BLOCK - BEAT);
      out_flush_q <= closed && ends;
{%- if module.has("out_count_q") %}
      out_count_q <= closed && ends ? {{ left.resize("left_q", *count) }} : {{ count.decimal(*port) }};
{%- else %}
      out_last_q <= ends;
      out_rejected_q <= padding_q;
{%- endif %}
{%- for field in fields.iter() %}
      out_{{ field.name }}_q <= padding_q ? {{ field.bus.zero() }} : in_{{ field.name }};
{%- endfor %}
    end
    if (rst) begin
      out_valid_q <= 1'b0;
      padding_q <= 1'b0;
      left_q <= BLOCK;
    end
  end
{%- if pause > 0 %}

  always @(posedge clk) begin
    if (run && resting) rest_q <= rest_q - {{ rest.one() }};
    if (run && offered && closed && ends) rest_q <= {{ rest.decimal(*pause) }};
    if (rst) rest_q <= {{ rest.zero() }};
  end
{%- endif %}
{{- module.end() }}
