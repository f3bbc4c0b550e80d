// A solver for the sums as Horner's rule leaves them. One constant on each term of its solution
// makes positions count from the start of the codeword, however far it is shortened.
module {{ module }} (
{% include "decoder/solver/ports.v" %}
    output wire done_q
);
  localparam M = {{ cx.m() }};
{% for (name, terms) in polynomials %}
  wire {{ cx.symbols(terms.len()) }} raw_{{ name }};
{%- endfor %}
  {{ solver }} solver (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start(start),
      .syndromes(syndromes),
      .locator(raw_locator),
      .evaluator(raw_evaluator),
      .degree(degree),
      .hopeless(hopeless),
      .done_q(done_q)
  );
{%- for (name, terms) in polynomials %}
{% for term in terms %}
  assign {{ name }}[{{ loop.index0 }}*M+:M] = {{ term }};
{%- endfor %}
{%- endfor %}
{{- constants }}
endmodule
