// A solver for the sums as Horner's rule leaves them. One constant on each makes positions count from
// the start of the codeword, however far it is shortened.
module {{ module }} (
{% include "decoder/solver/ports.v" %}
    output wire done_q
);
{%- match scaling %}
{%- when Scaling::Each(values) %}
  localparam M = {{ cx.m() }};

  wire {{ scaled }} scaled;
{%- for value in values %}
  assign scaled[{{ loop.index0 }}*M+:M] = {{ value }};
{%- endfor %}
{%- when Scaling::Punctured(function) %}
  wire {{ scaled }} scaled = {{ function.name }}(syndromes);
{%- endmatch %}

  {{ solver }} solver (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start(start),
      .syndromes(scaled),
{%- for signal in job.iter().skip(1).chain(solution) %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
      .done_q(done_q)
  );
{%- if let Scaling::Punctured(function) = scaling %}

{{ function }}
{%- endif %}
{{- constants }}
endmodule
