module {{ ports.module }} (
{%- for port in ports.list %}
{%- if is_public %}
{%- if port.signal.name == "clk" %}
    (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 clk CLK" *)
    (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst" *)
{%- else if port.signal.name == "rst" %}
    (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 rst RST" *)
    (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
{%- else if let Some((side, role)) = port.signal.name.split_once("_axis_") %}
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 {{ side }}_axis {{ role|upper }}" *)
{%- endif %}
{%- endif %}
    {% if port.is_input %}input  {% else %}output {% endif %}wire {{ port.signal }}{% if !loop.last %},{% endif %}
{%- if !port.meaning.is_empty() %}  // {{ port.meaning }}{% endif %}
{%- endfor %}
);
