{#- In:     clk, rst, run, in_valid, [in_flush], [in_count], in_data, [in_erased]
    Out:    [in_ready], out_valid, [out_last], out_data_q, [out_erased_q]
    Wires:  pop, need, [gives], [block_ends], [filled_units], [count] -#}
// Input gearbox: from the port's beats of {{ text::counted(*port, "lane") }} to the core's beats of {{ core }}, in which each block
// starts in lane 0. The newest input is kept in a history, and each beat out is a window on that.
// Counts are in units of {{ text::counted(*gearing.unit, "lane") }}.
{{ module }}
{%- for history in histories.iter() %}
  reg {{ history }}_q;
{%- endfor %}
{{ module.instances() }}
{%- if module.has("gives") %}
  assign gives = run && pop;
{%- endif %}
{%- if has_tail %}
  assign need = block_ends ? {{ level.decimal(*gearing.tail) }} : {{ level.decimal(*gearing.core) }};
{%- else if gearing.layout.has_idle_group() %}
  assign need = full_slot ? {{ level.decimal(*gearing.core) }} : {{ level.decimal(gearing.core - 1) }};
{%- else %}
  assign need = {{ level.decimal(*gearing.core) }};
{%- endif %}
  wire takes = run && in_valid{% if module.has("in_ready") %} && in_ready{% endif %};
{%- if module.has("filled_units") %}
  wire {{ Bus::bits(*core).named("filled") }} = {{ module.lanes_below(Bus::new(*gearing.core, *gearing.unit), level, "filled_units") }};
{%- endif %}
{%- for history in histories.iter() %}
{%- let name = history.name %}
{%- let window = history.bus.part(&format!("{name}_window"), 0..core) %}
{% if history.bus.count > core %}
  wire unused_{{ name }} = ^{{ name }}_window{{ history.bus.span(core..history.bus.count) }};
{%- endif %}
  always @(posedge clk) begin
    if (takes) {{ name }}_q <= {in_{{ name }}, {{ name }}_q{{ history.bus.span(port..history.bus.count) }}};
{%- if module.has("filled_units") %}
    if (run) out_{{ name }}_q <= {{ module.only_lanes(history.bus.with_count(*core), "filled", window) }};
{%- else %}
    if (run) out_{{ name }}_q <= {{ window }};
{%- endif %}
  end
{%- endfor %}
{{- module.end() }}
