// Chien search, Forney's formula and the verdict. With z for the reciprocal of a position's
// locator, the position is wrong if the locator's even and odd halves cancel at z.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire load,
{%- for signal in [cx.solution(), cx.search_cues()].concat() %}
    input  wire {{ signal }},{{ signal.comment() }}
{%- endfor %}
{%- if extension.is_some() %}
    input  wire {{ cx.group() }} received,
{%- endif %}
    output wire {{ cx.group() }} errors,
    output wire failed,
    output wire {{ cx.changes() }} corrected
);
  localparam M = {{ cx.m() }};
{%- for polynomial in polynomials %}

  wire {{ cx.group() }} {{ polynomial.name }}s;
  {{ polynomial.module }} {{ polynomial.name }}_terms (
      .clk(clk),
{%- if cx.has_turns() %}
      .rst(rst),
{%- endif %}
      .run(run),
      .load(load),
      .coefficients({{ polynomial.coefficients }}),
{%- if polynomial.jumps %}
      .beyond_gap({{ cx.parts().item("chien_parts", 1) }}),
{%- endif %}
      .values({{ polynomial.name }}s)
  );
{%- endfor %}
{%- if cx.is_padded() %}
  wire unused_parts = ^{{ cx.parts().item("chien_parts", 0) }};
{%- endif %}

  wire {{ cx.rows() }} roots{% if counts_changes %}, changes{% endif %};
{%- if extension.is_some() %}
  wire {{ cx.rows() }} body_roots;
  wire {{ cx.group() }} body_errors;
{%- endif %}
{%- let body = text::pick(extension.is_some(), "body_", "") %}
  {{ forney }} forney{{ cx.rows() }} (
      .clk(clk),
      .run(run),
      .live(live),
{%- for polynomial in polynomials %}
      .{{ polynomial.name }}({{ polynomial.name }}s),
{%- endfor %}
      .root_q({{ body }}roots),
{%- if counts_changes && extension.is_none() %}
      .change(changes),
{%- endif %}
      .error({{ body }}errors)
  );
{%- if let Some(extension) = extension %}

  {{ extension }} extension (
      .clk(clk),
      .rst(rst),
      .run(run),
      .first(extension_first),
      .parts(extension_parts),
      .received(received),
      .body_roots(body_roots),
      .body_errors(body_errors),
      .errors(errors),
      .roots(roots),
      .changes_q(changes)
  );

  // An error in the first extension symbol has the locator 0, and shows as a missing top term.
  wire {{ cx.degree() }} body_degree = |locator[degree*M+:M] ? degree : degree - {{ cx.degree().one() }};
{%- endif %}

  {{ verdict }} verdict (
      .clk(clk),
      .rst(rst),
      .run(run),
      .load(load),
      .degree({{ body }}degree),
      .hopeless(hopeless),
      .first(verdict_first),
      .rejected(rejected),
      .roots(roots),
{%- if counts_changes %}
      .changes(changes),
{%- endif %}
      .failed(failed),
      .corrected(corrected)
  );
{%- if let Some(function) = punctured %}

{{ function }}
{%- endif %}
endmodule
