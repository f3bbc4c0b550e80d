// The powers of alpha that stand for the length of a block so far. They serve all its codewords.
{{ module }}
{{- module.instances() }}

  always @(posedge clk) begin
    if ({{ new_row }}) begin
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
