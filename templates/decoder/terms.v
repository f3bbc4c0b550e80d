// {{ purpose }}
// Each term is a coefficient times a power of z. All terms of the search share the further factor
// z^{{ cx.plan.constants.offset }}, chosen to make their constants cheap; it moves no root, and cancels in Forney's quotient.
module {{ module }} (
    input  wire clk,
{%- if recall.is_some() %}
    input  wire rst,
{%- endif %}
    input  wire run,
    input  wire load,
    input  wire {{ all }} coefficients,
{%- if jumps %}
    input  wire {{ cx.rows() }} beyond_gap,  // one clock before the values: the lanes that hold parity
{%- endif %}
    output wire {{ cx.group() }} values
);
  localparam M = {{ cx.m() }};

  reg {{ all }} terms_q;
{%- if let Some(recall) = recall %}
  wire {{ all }} recalled;  // those of the codeword whose turn is next
  {{ recall }} turns (
      .clk(clk), .rst(rst), .enable(run), .in(terms_q), .out(recalled));
{%- endif %}

  always @(posedge clk) begin
    if (run) begin
{%- for advanced in terms %}
      terms_q[{{ loop.index0 }}*M+:M] <= load ? coefficients[{{ loop.index0 }}*M+:M] : {{ advanced }};
{%- endfor %}
    end
  end
{% if jumps %}
  // The padding moves the parity's positions on, so each lane is summed both ways.
  wire {{ cx.group() }} before_gap, after_gap;
  {{ sums }} sums (.clk(clk), .run(run), .in(terms_q), .out({after_gap, before_gap}));

  reg {{ cx.group() }} values_q;
  assign values = values_q;
  always @(posedge clk) if (run) values_q <= {{ gate.apply("beyond_gap", "after_gap ^ before_gap") }} ^ before_gap;
{%- else if cx.is_padded() %}
  // The parity's errors are not needed, so this only keeps in step with the sums that allow for the padding.
  wire {{ cx.group() }} before_gap;
  {{ sums }} sums (.clk(clk), .run(run), .in(terms_q), .out(before_gap));

  reg {{ cx.group() }} values_q;
  assign values = values_q;
  always @(posedge clk) if (run) values_q <= before_gap;
{%- else %}
  {{ sums }} sums (.clk(clk), .run(run), .in(terms_q), .out(values));
{%- endif %}
{{- constants }}
{{- gate }}
endmodule
