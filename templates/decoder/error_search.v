{#- In:     clk, [rst], run, in_locator, in_evaluator, in_degree, in_uncorrectable, in_valid, [load], [active],
            first, [live], [tails], [rejected], [received], [beyond_gap]
    Out:    word_failed, word_corrected, errors
    Wires:  [load], [damaged], [searched], [body_degree] -#}
// Finds the errors of a codeword from its solution: Chien search, Forney's formula, and the verdict.
{{ module }}
{{- module.instance("load") }}
{%- if is_told %}
  // The search is told when to load, so at most the verdict needs in_valid.
  wire unused_valid = in_valid;
{%- else %}
  // Between blocks the search keeps loading, and so stands still.
  assign load = in_valid || !active;
{%- endif %}
{%- if cx.plan.skips_clean %}

  // A locator of degree 0 has no roots, and is not searched.
  reg damaged_q;
{{- module.instance("enable") }}
  assign damaged = in_valid ? |in_degree : active && {{ text::when(cx.has_slots(), "slot_") }}damaged_q;
  always @(posedge clk) begin
    if (run) damaged_q <= damaged;
    if (rst) damaged_q <= 1'b0;
  end
  assign searched = damaged_q ? {% if module.has("live") %}live{% else %}{{ cx.rows().ones() }}{% endif %} : {{ cx.rows().zero() }};
{%- endif %}
{%- if module.has("body_degree") %}
{{ module.instance("body_degree") }}
  // An error in the first extension symbol has the locator 0, and shows as a missing top term.
  assign body_degree = |in_locator[in_degree*M+:M]{% if cx.plan.skips_clean %} || ~|in_degree{% endif %} ? in_degree : in_degree - {{ cx.degree().one() }};
{%- endif %}
{{- module.end() }}
