module {{ module }} (
{%- for port in list %}
    {% if port.is_input %}input  {% else %}output {% endif %}wire {{ port.signal }}{% if !loop.last %},{% endif %}
{%- if !port.meaning.is_empty() %}  // {{ port.meaning }}{% endif %}
{%- endfor %}
);
  wire {{ symbols }} symbols_out;
{%- if tdata == symbols %}
  wire {{ symbols }} symbols_in = s_axis_tdata;
  assign m_axis_tdata = symbols_out;
{%- else %}
  wire {{ symbols }} symbols_in = {{ unpadded_input() }};
  wire unused_padding = ^{{ input_padding() }};
  assign m_axis_tdata = {{ padded_output() }};
{%- endif %}
{%- if let Some(tkeep) = tkeep %}
  assign m_axis_tkeep = {{ tkeep.mask("m_axis_tlast", *last_lanes) }};
{%- endif %}
