{#- In:     clk, run, in_locator, in_evaluator, in_degree, in_uncorrectable, in_valid, first, [live],
            [tails], [rejected], [received], [beyond_gap]
    Out:    word_failed, word_corrected, errors
    Wires:  [body_degree] -#}
// Finds the errors of a codeword from its solution: Chien search, Forney's formula, and the verdict.
{{ module }}
{{- module.instance("load") }}
  assign load = in_valid || !active;  // between blocks the search stands still
{% if module.has("body_degree") %}
{{- module.instance("body_degree") }}
  // An error in the first extension symbol has the locator 0, and shows as a missing top term.
  assign body_degree = |in_locator[in_degree*M+:M] ? in_degree : in_degree - {{ cx.degree().one() }};
{%- endif %}
{{- module.end() }}
