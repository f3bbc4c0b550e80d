{#- In:     clk, run, data, [draining], [message_end], leading
    Out:    out_data_q -#}
// Output register: the message, and after it the parity.
{{ module }}
{%- if used < beat.count %}
  // From the last message beat on, the high lanes take the parity that the same step leaves.
  reg {{ beat }} data_q;
  reg splice_q;
  always @(posedge clk) begin
    if (run) begin
      data_q <= data;
{%- if module.has("draining") %}
      if (draining) data_q{{ beat.span(0..used) }} <= {{ low }};
{%- endif %}
      splice_q <= message_end{% if module.has("draining") %} || draining{% endif %};
      out_data_q <= data_q;
      if (splice_q) out_data_q{{ beat.span(used..beat.count) }} <= {{ high }};
    end
  end
{%- if let Some(unused) = unused %}
  wire unused_punctured = ^{{ unused }};
{%- endif %}
{%- else %}
  always @(posedge clk) if (run) out_data_q <= draining ? {{ low }} : data;
{%- endif %}
{{- module.end() }}
