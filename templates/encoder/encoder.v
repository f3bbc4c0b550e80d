{#- Ports:  those of src/rtl/ports.rs
    Wires:  run, [rx_ready], [core_ready], [framer_run], [rx_valid], [full], coded_data, [coded_last],
            [coded_full], [coded_keep], [sent_data], [output_gearbox_in_count] -#}
{%- if spec.non_systematic -%}
// Encoder: multiplies each message by the generator.
{%- else -%}
// Encoder: passes each message on, and after it its remainder by the generator.
{%- endif %}
{{ module }}
{%- include "stream/run.v" %}
{{- module.instances() }}
{%- if cx.plan.packing.is_some() && !spec.no_stall %}
  assign framer_run = core_ready && (rx_ready || !rx_valid);
{%- endif %}
{%- if cx.derives_keep() %}
{%- let lanes = cx.lanes() %}

  localparam {{ lanes }} LAST_LANES = {{ lanes.low_bits(cx.tail()) }};  // those of a full block's last beat
{%- if cx.marks().has("full") %}
  assign coded_keep = coded_full ? LAST_LANES : {{ lanes.ones() }};
{%- else %}
  assign coded_keep = coded_last ? LAST_LANES : {{ lanes.ones() }};
{%- endif %}
{%- endif %}
{%- if cx.clears_spare_lanes() %}
  assign sent_data = {{ module.only_lanes(cx.beat(), "coded_keep", "coded_data") }};  // without the punctured parity
{%- endif %}
{%- if let Some(packing) = cx.plan.packing %}
{%- let (gearing, count) = (packing.output, Bus::holding(*packing.output.core)) %}
{%- if gearing.tail < gearing.core %}
  assign output_gearbox_in_count = coded_full ? {{ count.decimal(*gearing.tail) }} : {{ count.decimal(*gearing.core) }};
{%- else %}
  assign output_gearbox_in_count = {{ count.decimal(*gearing.core) }};
{%- endif %}
{%- endif %}
{{- module.end() }}
