{#- In:     clk, rst, in_data, in_valid, [in_last], [in_erased], [in_id]
    Out:    out_valid_q, out_last_q, [out_drop_q], out_data_q, [out_erased_q], [out_id_q], [out_rejected_q],
            [out_count_q]
    Wires:  [first], full -#}
{%- let (lanes, count) = (sizes.lanes, sizes.count) -%}
// Input register for a line that cannot wait: every beat that is offered is taken.
{%- if cx.drops() %}
// A beat with an early tlast is not passed on. It drops its block, and the next beat starts another.
{%- endif %}
{{ module }}
{%- if cx.spec.strict_tlast %}
  reg discarding_q;  // the block has reached its full length, and its tlast has not come
  wire taken = in_valid && !discarding_q;
{%- else %}
  wire taken = in_valid;
{%- endif %}
{{ module.instances() }}
{%- if sizes.full_tail < lanes.count %}
  localparam {{ lanes }} LAST_LANES = {{ lanes.low_bits(*sizes.full_tail) }};  // those of a block's last beat
  wire {{ lanes }} used = full ? LAST_LANES : {{ lanes.ones() }};
{%- endif %}

  always @(posedge clk) begin
{%- if cx.drops() %}
    out_valid_q <= taken && (full || !in_last) && !rst;
    out_drop_q <= taken && in_last && !full && !rst;
{%- else %}
    out_valid_q <= taken && !rst;
{%- endif %}
    out_last_q <= full;
{%- let when_taken = text::when(*cx.spec.asic, "if (taken) ") %}
{%- for field in fields.iter() %}
{%- if sizes.full_tail < lanes.count %}
    {{ when_taken }}out_{{ field.name }}_q <= {{ module.only_lanes(field.bus, "used", &format!("in_{}", field.name)) }};
{%- else %}
    {{ when_taken }}out_{{ field.name }}_q <= in_{{ field.name }};
{%- endif %}
{%- endfor %}
{%- if module.has("out_count_q") %}
    out_count_q <= full ? {{ count.decimal(sizes.full_tail / sizes.unit) }} : {{ count.decimal(lanes.count / sizes.unit) }};
{%- endif %}
{%- if cx.spec.id_bits > 0 %}
    if (first) out_id_q <= in_id;
{%- endif %}
{%- if cx.spec.strict_tlast %}
    out_rejected_q <= !in_last;
    if (in_valid) discarding_q <= (discarding_q || full) && !in_last;
    if (rst) discarding_q <= 1'b0;
{%- endif %}
  end
{{- module.end() }}
