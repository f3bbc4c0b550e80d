{#- Ports:  those of src/rtl/ports.rs
    Wires:  run, upset, recovering, core_rst, [core_ready], [framed], tx_valid, tx_last, [spoiled],
            output_guard_leaves, watchdog_framed, watchdog_delivered, watchdog_fault -#}
// A core under a monitor, which resets it when a flipped bit has made its state{% if decodes %} or its result{% endif %} wrong.
{{ module }}
{%- include "stream/run.v" %}
{{- module.instance("recovering") }}
  assign core_rst = rst || recovering;
{{ module.instances() }}
{%- if spec.no_stall %}
  assign output_guard_leaves = m_axis_tvalid;
{%- else %}
  assign s_axis_tready = core_ready && !recovering;
  assign output_guard_leaves = m_axis_tvalid && m_axis_tready;
{%- endif %}
{%- if decodes %}
  assign watchdog_framed = framed;
  assign watchdog_fault = upset || spoiled;
{%- else %}
  assign watchdog_framed = s_axis_tvalid && {% if !spec.no_stall %}s_axis_tready && {% endif %}s_axis_tlast;
  assign watchdog_fault = upset;
{%- endif %}
  assign watchdog_delivered = run && tx_valid && tx_last;
{%- if module.has("stat_failed") %}
  assign m_axis_tuser = |stat_failed;
{%- endif %}
{{- module.end() }}
