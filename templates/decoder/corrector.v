{#- In:     in_received, in_errors, [in_last_sent], [in_start], [in_bad], [in_keep]
    Out:    out_data, [out_error_mask], [out_bad], [out_start], [out_keep], [out_count] -#}
{%- let (beat, lanes) = (cx.beat(), cx.lanes()) -%}
{%- let has_spare_lanes = module.has("in_keep") || module.has("in_last_sent") -%}
// The correction: each error is added to its symbol.
{{ module }}
{%- if module.has("in_keep") %}
  wire {{ lanes }} keep = in_keep;
{%- else if has_spare_lanes %}
  localparam {{ lanes }} LAST_LANES = {{ lanes.low_bits(*tail) }};  // those of a block's last beat out
  wire {{ lanes }} keep = in_last_sent ? LAST_LANES : {{ lanes.ones() }};
{%- endif %}
{#- The lane of an idle group has no symbol and no error, but may have a verdict. #}
{%- if has_spare_lanes && cx.layout().rows > 1 %}
  assign out_data = {{ module.only_lanes(*beat, "keep", "in_received ^ in_errors") }};
{%- if cx.spec.error_mask %}
  assign out_error_mask = {{ module.only_lanes(*beat, "keep", "in_errors") }};
{%- endif %}
{%- else %}
  assign out_data = in_received ^ in_errors;
{%- if cx.spec.error_mask %}
  assign out_error_mask = in_errors;
{%- endif %}
{%- endif %}
{%- if cx.spec.mark_failed && has_spare_lanes %}
  assign out_bad = keep & in_bad;
{%- else if cx.spec.mark_failed %}
  assign out_bad = in_bad;
{%- endif %}
{%- if cx.spec.mark_start %}
  assign out_start = {{ lanes.extend("in_start", 1) }};
{%- endif %}
{%- if module.has("out_keep") %}
  assign out_keep = keep;
{%- else if module.has("out_count") && module.has("in_keep") %}
  assign out_count = {{ module.lanes_in(*lanes, *count, "keep") }};
{%- else if module.has("out_count") && has_spare_lanes %}
  assign out_count = in_last_sent ? {{ count.decimal(tail / unit) }} : {{ count.decimal(lanes.count / unit) }};
{%- else if module.has("out_count") %}
  assign out_count = {{ count.decimal(lanes.count / unit) }};
{%- endif %}
{{- module.end() }}
