{%- if cx.spec.non_systematic -%}
// Encoder: multiplies each message by the generator.
{%- else -%}
// Encoder: passes each message on, then appends its remainder by the generator.
{%- endif %}
{% include "stream/ports.v" %}
  wire run{% if early %}, will_run{% endif %};
{%- if let Some((framer, unpacker, count)) = front %}

  wire port_valid, port_ready, port_last;
  wire {{ count }} port_count;
  wire {{ ports.tdata }} port_data;
  wire message_valid, message_ready, message_last;
  wire {{ cx.beat }} message_data;
  {{ framer }} framer (
      .clk(clk),
      .rst(rst),
      .run(message_ready && (port_ready || !port_valid)),
      .in_valid(s_axis_tvalid),
      .in_ready(s_axis_tready),
      .in_last(s_axis_tlast),
      .in_data(s_axis_tdata),
      .valid_q(port_valid),
      .data_q(port_data),
      .count_q(port_count),
      .last_q(port_last)
  );

  {{ unpacker }} unpacker (
      .clk(clk),
      .rst(rst),
      .run(message_ready),
      .in_valid(port_valid),
      .in_ready(port_ready),
      .in_last(port_last),
      .in_count(port_count),
      .in_data(port_data),
      .data_q(message_data),
      .last_q(message_last),
      .valid_q(message_valid)
  );
{%- endif %}

  wire valid;
  wire {{ cx.beat }} data;
{%- for signal in cx.cues.iter().chain(cx.marks.iter()) %}
  wire {{ signal }};
{%- endfor %}
  {{ schedule }} schedule (
      .clk(clk),
      .rst(rst),
      .run(run),
{%- if front.is_some() %}
      .in_valid(message_valid),
      .in_ready(message_ready),
      .in_last(message_last),
      .in_data(message_data),
{%- else %}
      .in_valid(s_axis_tvalid),
      .in_ready(s_axis_tready),
      .in_last(s_axis_tlast),
      .in_data(s_axis_tdata),
{%- endif %}
{%- for (port, signal) in cx.sidebands %}
      .in_{{ signal.name }}({{ port }}),
{%- endfor %}
{%- for signal in cx.cues.iter().chain(cx.marks.iter()) %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
      .data(data),
      .valid(valid)
  );

  wire coded_valid;
  wire {{ cx.beat }} coded_data;
{%- if cx.splits_parity() %}
  wire is_parity;
  wire {{ cx.beat }} remainder;
{%- endif %}
  {{ coder }} coder (
      .clk(clk),
      .rst(rst),
      .run(run),
{%- if early %}
      .will_run(will_run),
{%- endif %}
      .in_valid(valid),
      .in_data(data),
{%- for signal in cx.cues %}
      .in_{{ signal.name }}({{ signal.name }}),
{%- endfor %}
{%- if cx.splits_parity() %}
      .out_is_parity(is_parity),
      .out_parity(remainder),
{%- endif %}
      .out_valid(coded_valid),
      .out_data(coded_data)
  );
{% for signal in cx.marks %}
  wire {{ signal.prefixed("coded_") }};
{%- endfor %}
  {{ mark_wait }} mark_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in({{ Signal::concat(cx.marks, "") }}), .out({{ Signal::concat(cx.marks, "coded_") }}));

  {{ output }} {% if front.is_some() %}packer{% else %}skid{% endif %} (
      .clk(clk),
      .rst(rst),
      .run_q(run),
{%- if early %}
      .will_run(will_run),
{%- endif %}
      .in_valid(coded_valid),
{%- if cx.splits_parity() %}
      .use_late(is_parity),
      .in_late(remainder),
{%- endif %}
{%- if front.is_some() %}
      .in_keep({% if cx.beat.count > 1 %}coded_keep{% else %}1'b1{% endif %}),
      .in_flush(coded_last),
      .in_data({{ gate.apply("coded_keep", "coded_data") }}),
      .out_data(m_axis_tdata),
{%- if cx.spec.lanes > 1 %}
      .out_keep(m_axis_tkeep),
{%- endif %}
      .out_last(m_axis_tlast),
{%- else %}
      .in_beat({ {{- Signal::list(cx.marks, "coded_") }}, {{ gate.apply("coded_keep", "coded_data") }}}),
      .out_beat({ {{- Signal::list(cx.marks, "m_axis_t") }}, m_axis_tdata}),
{%- endif %}
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready)
  );
{{- gate }}
endmodule
