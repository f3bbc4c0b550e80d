{#- Ports:  those of src/rtl/ports.rs
    Wires:  run, upset, recovering, [histogram_rst], [core_ready], [core_dropped], [framed], tx_valid,
            tx_last, output_guard_leaves, watchdog_framed, watchdog_delivered -#}
// A core under a monitor, which resets it when a flipped bit has made its state{% if decodes %} or its result{% endif %} wrong.
{{ module }}
{%- include "stream/run.v" %}
{{- module.instances() }}
{%- if module.has("histogram_rst") %}

  // The histogram outlasts the watchdog's resets. The user's own must wait for the core's.
  reg was_reset_q;
  always @(posedge clk) was_reset_q <= rst;
  assign histogram_rst = rst || was_reset_q;
{%- endif %}
{%- if module.has("stat_dropped") %}
  assign stat_dropped = core_dropped && !recovering;
{%- endif %}
{%- if spec.no_stall %}
  assign output_guard_leaves = m_axis_tvalid;
{%- else %}
  assign s_axis_tready = core_ready && !recovering;
  assign output_guard_leaves = m_axis_tvalid && m_axis_tready;
{%- endif %}
{%- if decodes %}
  assign watchdog_framed = framed;
{%- else %}
  assign watchdog_framed = s_axis_tvalid && {% if !spec.no_stall %}s_axis_tready && {% endif %}s_axis_tlast;
{%- endif %}
  assign watchdog_delivered = run && tx_valid && tx_last;
{%- if module.has("stat_failed") %}
  assign m_axis_tuser = |stat_failed;
{%- endif %}
{{- module.end() }}
