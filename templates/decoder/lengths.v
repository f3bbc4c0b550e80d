// The powers of alpha that stand for the length of a block so far. All its codewords share them.
module {{ module }} (
    input  wire clk,
{%- if turns.is_some() %}
    input  wire rst,
{%- endif %}
    input  wire step,
{%- if end.is_some() %}
    input  wire {{ cx.lanes() }} used,
    output reg  {{ cx.symbol() }} end_q,  // the locator of the position after the last symbol
{%- endif %}
{%- if growth.is_some() %}
    output reg  {{ cx.symbol() }} factor_q,  // moves syndrome 0 from the block's end to its start
    output reg  {{ cx.symbol() }} ratio_q,  // and each later syndrome takes this once more
{%- endif %}
    input  wire first
);
{%- if let Some(turns) = turns %}
  wire turn_starts;
  {{ turns }} turns (.clk(clk), .step(rst || step), .restart(rst), .turn_starts(turn_starts));
{%- endif %}
{%- if let Some((start, _, _)) = end %}
  localparam {{ cx.symbol() }} FIRST_LOCATOR = {{ start }};
{%- endif %}

  always @(posedge clk) begin
    if (step{% if turns.is_some() %} && turn_starts{% endif %}) begin
{%- if end.is_some() %}
      end_q <= product(spread(first ? FIRST_LOCATOR : end_q), stride(used) ^ {{ cx.symbol().one() }});
{%- endif %}
{%- if let Some((factor, ratio)) = growth %}
      factor_q <= first ? {{ cx.symbol().one() }} : {{ factor }};
      ratio_q <= first ? {{ cx.symbol().one() }} : {{ ratio }};
{%- endif %}
    end
  end
{%- if let Some((_, stride, multiplier)) = end %}

{{ stride }}

{{ multiplier }}
{%- endif %}
{{- constants }}
endmodule
