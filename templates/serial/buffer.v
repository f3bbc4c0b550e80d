{#- The RAM that holds the block.
    Ports: way, place                           the address
      receiving, padding, s_axis_tdata, _tuser  what the framer writes
      correct, replace, sum -> symbol, erased   with the control and the arithmetic
      bad -> m_axis_tdata, stat_error_mask      what is sent
    Wires: stored_data, stored_change and stored_erased from the RAM, and new_data, new_change and
      new_erased to it; in the dual basis, port_sum. -#}
{%- let symbol = cx.symbol() -%}
// The block, which is corrected in place. What stands at the position shows a clock later.
{%- if cx.keeps_changes() %}
// Beside each symbol stands the change that was made to it.
{%- endif %}
{{ module }}
  wire write = receiving || padding || correct{% if spec.divides_output() %} || replace{% endif %};
  wire read = !write;
{{- module.instances() }}
{%- if !cx.is_dual() %}

  wire {{ symbol }} port_sum = sum;
  assign symbol = stored_data;
{%- endif %}

  wire {{ symbol }} received = padding ? {{ symbol.zero() }} : s_axis_tdata;
  wire {{ symbol }} corrected = stored_data ^ port_sum;
  assign new_data = {% if spec.divides_output() %}replace ? port_sum : {% endif %}correct ? corrected : received;
{%- if cx.keeps_changes() %}
  assign new_change = correct ? port_sum : {{ symbol.zero() }};
{%- endif %}
{%- if spec.erasures %}
  assign new_erased = receiving && s_axis_tuser;
  assign erased = stored_erased;
{%- endif %}
{% if spec.passthrough() %}
  // The changes to a codeword that failed are taken back.
  assign m_axis_tdata = bad ? stored_data ^ stored_change : stored_data;
{%- if spec.error_mask %}
  assign stat_error_mask = bad ? {{ symbol.zero() }} : stored_change;
{%- endif %}
{%- else %}
  assign m_axis_tdata = stored_data;
{%- if spec.error_mask %}
  assign stat_error_mask = stored_change;
{%- endif %}
{%- endif %}
{{- module.end() }}
