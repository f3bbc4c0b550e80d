// Input gearbox: from the port's beats of {{ text::counted(*port, "lane") }} to the core's beats of {{ core }}, in which each block
// starts in lane 0. The newest input is kept in a history, and each beat out is a window on that.
// Counts are in units of {{ text::counted(*gearing.unit, "lane") }}.
{{ module }}
{%- for history in histories.iter() %}
  reg {{ history }}_q;
{%- endfor %}
{{ module.instances() }}
{%- if let Some(filled) = filled %}
  wire {{ Bus::bits(*core).named("filled") }} = {{ filled }};
{%- endif %}
{%- for history in histories.iter() %}
{%- let name = history.name %}
{%- let window = history.bus.part(&format!("{name}_window"), 0..core) %}
{% if history.bus.count > core %}
  wire unused_{{ name }} = ^{{ name }}_window{{ history.bus.span(core..history.bus.count) }};
{%- endif %}
  always @(posedge clk) begin
    if (run && {{ take }}) {{ name }}_q <= {in_{{ name }}, {{ name }}_q{{ history.bus.span(port..history.bus.count) }}};
{%- if filled.is_some() %}
    if (run) out_{{ name }}_q <= {{ module.only_lanes(history.bus.with_count(*core), "filled", window) }};
{%- else %}
    if (run) out_{{ name }}_q <= {{ window }};
{%- endif %}
  end
{%- endfor %}
{{- module.end() }}
