{#- In:     clk, [rst], step, first, [in_used]
    Out:    [out_after_end_q], [out_factor_q], [out_ratio_q]
    Wires:  [row_starts], [stride], [multiplier_a], [multiplier_b], [after_end], [factor], [ratio] -#}
// The powers of alpha that stand for the length of a block so far. They serve all its codewords.
{{ module }}
{{- module.instances() }}
{%- if cx.plan.finds_end() %}
  localparam [M-1:0] FIRST_PLACE = {{ cx.first_locator() }};  // the locator of a codeword's first symbol
  assign multiplier_a = first ? FIRST_PLACE : out_after_end_q;
  assign multiplier_b = stride ^ {{ cx.symbol().one() }};
{%- endif %}

  always @(posedge clk) begin
{%- if cx.has_slots() %}
    if (step && row_starts) begin
{%- else %}
    if (step) begin
{%- endif %}
{%- if cx.plan.finds_end() %}
      out_after_end_q <= after_end;
{%- endif %}
{%- if cx.plan.blocks_queue() %}
      out_factor_q <= first ? {{ cx.symbol().one() }} : factor;
      out_ratio_q <= first ? {{ cx.symbol().one() }} : ratio;
{%- endif %}
    end
  end
{{- module.end() }}
