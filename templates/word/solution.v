{#- In:     in_delta, in_degree, [in_budget], [in_erasing], [earlier_delta], [earlier_degree],
            [earlier_budget], [earlier_erasing], [infinity_erased]
    Out:    evaluator, locator, degree, correctable, [at_infinity] -#}
// The solution of the key equation, from the solver's last state.
{%- if extended %}
// Only the last step sees the symbol at infinity. If that is erased, or is all that can explain the
// last discrepancy, the solution is that of the step before.
{%- endif %}
{{ module }}
{%- if extended && erasures %}
  wire at_infinity = infinity_erased || (|earlier_delta[M-1:0] && {earlier_degree, 1'b0} < earlier_budget);
  assign correctable = at_infinity ? !earlier_erasing && {earlier_degree, 1'b0} <= earlier_budget :
          !in_erasing && {in_degree, 1'b0} <= in_budget;
{%- else if extended %}
  assign at_infinity = |earlier_delta[M-1:0] && earlier_degree < {{ half }};
  assign correctable = at_infinity || in_degree <= {{ half }};
{%- else if erasures %}
  assign correctable = !in_erasing && {in_degree, 1'b0} <= in_budget;
{%- else %}
  assign correctable = in_degree <= {{ half }};
{%- endif %}
{%- if extended %}
  wire {{ cells }} {{ source }} = at_infinity ? earlier_delta : in_delta << M;
  assign degree = at_infinity ? earlier_degree : in_degree;
{%- else %}
  assign degree = in_degree;
{%- endif %}
  assign {locator, evaluator} = {{ cells.part(source, 0..used) }};
{%- if cells.count > used %}
  wire unused_cells = ^{{ cells.part(source, used..cells.count) }};
{%- endif %}
{{- module.end() }}
