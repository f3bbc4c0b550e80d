{#- In:     clk, rst, run, in_data, in_valid, in_last, [in_erased], [in_id], [in_parity], will_run,
            [in_keep]
    Out:    in_ready, out_valid_q, out_last_q, out_data_q, [out_id_q], [out_parity_q], [out_length_q],
            [out_rejected_q], [out_used_q], [out_count_q], [out_erased_q]
    Wires:  [first], [shortest], [enough], full, [row_ends], [rested], [pause_restart] -#}
{%- let (lanes, count) = (sizes.lanes, sizes.count) -%}
// Input register. After an early tlast it takes nothing more and makes up the block's
{%- if cx.spec.variable_length %}
// least length with zeros. They only shift a codeword, and a cyclic shift is still a codeword.
{%- else %}
// full length with zeros, so every later stage sees whole blocks.
{%- endif %}
{{ module }}
  reg valid_q, padding_q;
{%- if cx.spec.strict_tlast %}
  reg discarding_q;  // the block has reached its full length, and its tlast has not come
{%- endif %}
{%- if cx.plan.pause() > 0 %}
  reg resting_q;  // the solver needs longer for a block than its beats take
  wire arrives = in_valid && !resting_q;
  assign in_ready = run && !padding_q && !resting_q;
{%- else %}
  wire arrives = in_valid;
  assign in_ready = run && !padding_q;
{%- endif %}
{%- if cx.spec.strict_tlast %}
  wire offered = padding_q || (arrives && !discarding_q);
{%- else %}
  wire offered = padding_q || arrives;
{%- endif %}
  wire taken = run && offered;
  wire valid_d = run ? offered : valid_q;
  wire closed = padding_q || in_last;
  wire last;
{{ module.instances() }}
{%- if ends_rows %}
  assign last = full || (closed && enough && row_ends);
{%- else if module.has("enough") %}
  assign last = full || (closed && enough);
{%- else %}
  assign last = full;
{%- endif %}
{% if lanes.count == 1 %}
  wire used = !padding_q;  // the symbol is from the input
{%- else %}
  // The lanes that hold symbols from the input.
{%- if module.has("in_keep") %}
  wire {{ lanes }} kept = in_last ? in_keep | {{ lanes.one() }} : {{ lanes.ones() }};  // lane 0 always counts
{%- endif %}
{%- if sizes.full_tail < lanes.count %}
  localparam {{ lanes }} LAST_LANES = {{ lanes.low_bits(*sizes.full_tail) }};  // those of a full block's last beat
  wire {{ lanes }} fitting = full ? LAST_LANES : {{ lanes.ones() }};
{%- endif %}
{%- if module.has("in_keep") && sizes.full_tail < lanes.count %}
  wire {{ lanes }} used = padding_q ? {{ lanes.zero() }} : kept & fitting;
{%- else if module.has("in_keep") %}
  wire {{ lanes }} used = padding_q ? {{ lanes.zero() }} : kept;
{%- else if sizes.full_tail < lanes.count %}
  wire {{ lanes }} used = padding_q ? {{ lanes.zero() }} : fitting;
{%- else %}
  wire {{ lanes }} used = padding_q ? {{ lanes.zero() }} : {{ lanes.ones() }};
{%- endif %}
{%- endif %}
{%- if module.has("out_count_q") && cx.spec.variable_length %}

  // Those and the zeros that make up the least length.
  localparam {{ lanes }} LEAST_LANES = {{ lanes.low_bits(*sizes.least_tail) }};  // those of the shortest block's last beat
{%- if module.has("shortest") %}
  wire {{ lanes }} stored = used | (shortest ? LEAST_LANES : {{ lanes.zero() }});
{%- else %}
  wire {{ lanes }} stored = used | (full ? LEAST_LANES : {{ lanes.zero() }});
{%- endif %}
{%- endif %}
{%- if cx.spec.variable_parity %}
{%- include "stream/chosen_parity.v" %}
{%- endif %}

  always @(posedge clk) begin
    // A reset counts as a beat, which saves a gate where flip-flops reset only while enabled.
    if (rst || taken) begin
      padding_q <= closed && !last && !rst;
      out_last_q <= last;
      out_data_q <= {{ module.only_lanes(cx.symbols(*lanes.count), "used", "in_data") }};
{%- if cx.spec.erasures %}
      out_erased_q <= in_erased & used;
{%- endif %}
{%- if cx.plan.finds_end() %}
      out_used_q <= used;
{%- endif %}
{%- if module.has("out_count_q") && cx.spec.variable_length %}
      out_count_q <= last ? {{ module.lanes_in(*lanes, *count, "stored") }} : {{ count.decimal(lanes.count / sizes.unit) }};
{%- else if module.has("out_count_q") %}
      out_count_q <= last ? {{ count.decimal(sizes.full_tail / sizes.unit) }} : {{ count.decimal(lanes.count / sizes.unit) }};
{%- endif %}
{%- if cx.spec.strict_tlast && cx.spec.variable_length %}
      out_rejected_q <= full && !closed;
{%- else if cx.spec.strict_tlast %}
      out_rejected_q <= padding_q || (full && !closed);
{%- else if module.has("out_rejected_q") %}
      out_rejected_q <= padding_q;
{%- endif %}
{%- if cx.spec.variable_length %}
{%- let length = cx.length() %}
{%- let symbols = Bus::holding(*lanes.count) %}
      out_length_q <= (first ? {{ length.zero() }} : out_length_q) + {{ length.extend(&module.lanes_in(*lanes, *symbols, "used"), symbols.width()) }};
{%- endif %}
{%- if cx.spec.id_bits > 0 %}
      if (first) out_id_q <= in_id;
{%- endif %}
{%- if cx.spec.variable_parity %}
      if (first) out_parity_q <= chosen_parity;
{%- endif %}
    end
    valid_q <= valid_d && !rst;
    out_valid_q <= valid_d && will_run && !rst;  // one register, since it is a wide enable
{%- if cx.spec.strict_tlast %}
    if (in_ready && in_valid) discarding_q <= (discarding_q || full) && !in_last;
    if (rst) discarding_q <= 1'b0;
{%- endif %}
  end
{%- if cx.plan.pause() > 0 %}

  assign pause_restart = !resting_q;
  always @(posedge clk) begin
    if (run) resting_q <= resting_q ? !rested : offered && last;
    if (rst) resting_q <= 1'b0;
  end
{%- endif %}
{{- module.end() }}
