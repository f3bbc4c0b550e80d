// Correction, and the way back to the port's lanes.
module {{ module }} (
{% include "decoder/output_ports.v" %}
    input  wire m_axis_tready
);
{%- if !cx.spec.packed %}
  wire unused_reporting;  // the same as m_axis_tlast
{%- endif %}
{%- if cx.layout().has_short_turns() %}
  wire unused_idle_slots = ^{{ idle }};
{%- endif %}
{%- if let Some(wait) = report_wait %}

  // The verdicts come {{ text::counted(wait.clocks.clone(), "clock") }} after the block's last beat, and catch up in the packer.
  wire reporting;
  {{ wait }} report_wait (.clk(clk), .rst(rst), .enable(run), .in(in_last), .out(reporting));
{% endif %}
  {{ packer }} packer (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .in_valid({{ cx.lanes().item("in_keep", 0) }}),
      .in_keep(in_keep),
      .in_ends(in_closing),
      .in_flush(in_closing{% if cx.spec.packed %} && in_flush{% endif %}),
      .in_data({{ gate.apply("in_keep", "in_received ^ in_errors") }}),
      .out_data(m_axis_tdata),
{%- if cx.spec.error_mask %}
      .in_mask({{ gate.apply("in_keep", "in_errors") }}),
      .out_mask(stat_error_mask),
{%- endif %}
{%- if cx.spec.id_bits > 0 %}
      .in_id(in_id),
      .out_id(m_axis_tid),
{%- endif %}
      .in_reporting({% if report_wait.is_some() %}reporting{% else %}in_last{% endif %}),
      .in_report({ {{- failed }}, in_corrected}),
      .out_reporting({% if cx.spec.packed %}stat_valid{% else %}unused_reporting{% endif %}),
      .out_report({ {%- if cx.spec.interleave > 1 %}stat_failed{% else %}m_axis_tuser{% endif %}, stat_corrected}),
{%- if cx.spec.lanes > 1 %}
      .out_keep(m_axis_tkeep),
{%- endif %}
      .out_last(m_axis_tlast),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready)
  );
{%- if cx.spec.interleave > 1 %}
  assign m_axis_tuser = |stat_failed;
{%- endif %}
{{- gate }}
endmodule
