// Correction and output. The last beat out stays in the output register until the whole
// block has been searched, because the verdict goes with it.
module {{ module }} (
{% include "decoder/output_ports.v" %}
    output wire will_run,
    input  wire m_axis_tready
);
  wire emit = {{ cx.lanes().item("in_keep", 0) }};
  reg valid_q;
{%- for signal in beat %}
  reg {{ signal }}_q;
{%- endfor %}

  always @(posedge clk) begin
    if (run && emit) begin
      data_q <= {{ gate.apply("in_keep", "in_received ^ in_errors") }};
{%- if cx.spec.error_mask %}
      mask_q <= {{ gate.apply("in_keep", "in_errors") }};
{%- endif %}
{%- if cx.spec.lanes > 1 %}
      keep_q <= in_keep;
{%- endif %}
{%- if cx.spec.id_bits > 0 %}
      id_q <= in_id;
{%- endif %}
    end
    if (run) begin
      valid_q <= in_last || (emit && !in_closing);
      last_q <= in_last;
      failed_q <= in_last ? in_failed : {{ cx.verdicts().zero() }};
      corrected_q <= in_last ? in_corrected : {{ cx.corrected().zero() }};
    end
    if (rst) valid_q <= 1'b0;
  end

  {{ skid }} skid (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid(valid_q),
      .in_beat({{ Signal::registers(beat, "") }}),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready),
      .out_beat({{ shown }})
  );
{%- if cx.spec.interleave > 1 %}
  assign m_axis_tuser = |stat_failed;
{%- endif %}
{{- gate }}
endmodule
