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
  assign in_ready = run && !padding_q;
  wire offered = padding_q || {{ listening }};
  wire taken = run && offered;
  wire valid_d = run ? offered : valid_q;
  wire closed = padding_q || in_last;
{%- if module.has("enough") %}
  wire last;
{%- endif %}
{{ module.instances() }}
{%- if module.has("enough") %}
  assign last = full || ({{ may_end }});
{%- endif %}

  // The lanes that hold symbols from the input.
{%- if lanes.count == 1 %}
  wire used = !padding_q;
{%- else %}
  wire {{ lanes }} used = padding_q ? {{ lanes.zero() }} : {{ usable }};
{%- endif %}

  always @(posedge clk) begin
    // A reset counts as a beat, which saves a gate where flip-flops reset only while enabled.
    if (rst || taken) begin
      padding_q <= closed && !{{ last }} && !rst;
      out_last_q <= {{ last }};
      out_data_q <= {{ module.only_lanes(cx.symbols(*lanes.count), "used", "in_data") }};
{%- if cx.spec.erasures %}
      out_erased_q <= in_erased & used;
{%- endif %}
{%- if cx.plan.finds_end() %}
      out_used_q <= used;
{%- endif %}
{%- if module.has("out_count_q") %}
      out_count_q <= {{ units }};
{%- endif %}
{%- if module.has("out_rejected_q") %}
      out_rejected_q <= {{ rejected }};
{%- endif %}
{%- if cx.spec.variable_length %}
{%- let length = cx.length() %}
{%- let count = Bus::holding(*lanes.count) %}
      out_length_q <= (first ? {{ length.zero() }} : out_length_q) + {{ length.extend(&module.lanes_in(lanes, *count, "used"), count.width()) }};
{%- endif %}
{%- if cx.spec.id_bits > 0 %}
      if (first) out_id_q <= in_id;
{%- endif %}
{%- if cx.spec.variable_parity %}
      if (first) out_parity_q <= {{ chosen_parity }};
{%- endif %}
    end
    valid_q <= valid_d && !rst;
    out_valid_q <= valid_d && will_run && !rst;  // one register, since it is a wide enable
{%- if cx.spec.strict_tlast %}
    if (in_ready && in_valid) discarding_q <= (discarding_q || full) && !in_last;
    if (rst) discarding_q <= 1'b0;
{%- endif %}
  end
{{- module.end() }}
