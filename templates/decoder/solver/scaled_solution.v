// A solver for the sums as Horner's rule leaves them. One constant on each term of its solution
// makes positions count from the start of the codeword, however far it is shortened.
module {{ module }} (
{% include "decoder/solver/ports.v" %}
    output reg  done_q
);
  localparam M = {{ cx.m() }};

  wire solved;
{%- for signal in cx.solution() %}
  wire {{ signal.prefixed("raw_") }};
{%- endfor %}
  {{ solver }} solver (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start(start),
      .syndromes(syndromes),
{%- for signal in cx.solution() %}
      .{{ signal.name }}(raw_{{ signal.name }}),
{%- endfor %}
      .done_q(solved)
  );

  // The highest terms come straight from the solver's multipliers, so the constants get a clock of their own.
{%- for signal in cx.solution() %}
  reg {{ signal }}_q;
{%- endfor %}
  always @(posedge clk) begin
    if (run) begin
{%- for signal in cx.solution() %}
      {{ signal.name }}_q <= raw_{{ signal.name }};
{%- endfor %}
      done_q <= solved;
    end
    if (rst) done_q <= 1'b0;
  end

  assign degree = degree_q;
  assign hopeless = hopeless_q;
{%- for (name, terms) in polynomials %}
{% for term in terms %}
  assign {{ name }}[{{ loop.index0 }}*M+:M] = {{ term }};
{%- endfor %}
{%- endfor %}
{{- constants }}
endmodule
