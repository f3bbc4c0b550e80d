// {{ purpose }}
module {{ module }} (
    input  wire clk,
{%- if recall.is_some() %}
    input  wire rst,
{%- endif %}
{%- if uses_run %}
    input  wire run,
{%- endif %}
    input  wire {{ cx.group() }} data,
{%- if cx.has_parts() %}
    input  wire {{ cx.parts() }} parts,  // {{ cx.parts_meaning() }}
{%- endif %}
    input  wire step,{% if uses_run %}  // when the addends of that data are ready{% endif %}
    input  wire first,
    output wire {{ all }} syndromes
);
  localparam M = {{ cx.m() }};
{%- if let Some((map, bus)) = addends %}

  wire {{ bus }} addends;
  {{ map }} evaluation (
      {% if uses_run %}.clk(clk), .run(run), {% endif %}.in({% if cx.has_parts() %}{{ gate.apply("parts", &Bus::repeat(*cx.parts().count, "data")) }}{% else %}data{% endif %}), .out(addends));
{%- endif %}

  reg {{ all }} sums_q;
{%- if let Some(recall) = recall %}
  wire {{ all }} recalled;  // those of the codeword whose turn it is
  {{ recall }} turns (
      .clk(clk), .rst(rst), .enable(step), .in(sums_q), .out(recalled));
{%- endif %}

  always @(posedge clk) begin
    if (step) begin
{%- for cell in cells %}
      sums_q[{{ loop.index0 }}*M+:M] <= {{ cell.addend }} ^ (first ? {{ cx.symbol().zero() }} : {{ cell.advanced }});  // at alpha^{{ cell.root }}
{%- endfor %}
    end
  end
{% if let Some(function) = finish %}
  assign syndromes = {{ function.name }}(sums_q);

{{ function }}
{%- else %}
  assign syndromes = sums_q;
{%- endif %}
{{- constants }}
{{- gate }}
endmodule
