{#- Ports:  those of src/rtl/ports.rs
    Wires:  good, [count], [changes] -#}
// Decodes one codeword. Places count from 0 in the order of sending. An error e at a place adds
// e * weight * X^i to syndrome i. There X = beta^d is the locator of the place that holds x^d,
// beta = {{ text::power("alpha", code.spacing()) }}, and weight = {{ text::power("X", first_root) }}.
{%- if code.puncture() > 0 %}
// For the locator Y of each punctured symbol, the weight has a further factor X + Y.
{%- endif %}
{%- if code.extend() > 0 %}
// The extension symbol at place {{ code.n() - code.extend() }} adds only to the last syndrome, as if X were infinite.
{%- endif %}
{%- if code.extend() > 1 %}
// The one after it adds only to the first, as if X were zero.
{%- endif %}
{%- if plan.method == Method::TwoErrors %}
//
// a_b is the product of a and b. The locators of two errors are the roots of d2 * X^2 + d1 * X + d0,
// by Peterson's determinants, and that of one error is the root of s0 * X + s1. At a root,
// error * weight = s0 + (s0 * X + s1) * d2 / d1, which is slope * X + offset.
{%- if plan.stages > 0 %}
// In the search, c1 and c0 are d1 and d0 for two errors, and s0 and s1 for one.
{%- endif %}
{%- else if plan.method == Method::Unrolled %}
//
// The solver's steps give the locator and the evaluator. At a place where
// locator(1/X) = even + odd is zero, Forney's formula gives the error as dividend / odd.
{%- endif %}
{%- if plan.has_chain %}
//
// A reciprocal comes from Itoh and Tsujii's chain: powerN is x^(2^N - 1), and 1/x is the last one squared.
{%- endif %}
{{ module }}
{{- module.instances() }}
{% if let Some((changes, count)) = changes %}
  assign decoded = {{ kept_as_received }} ^ {{ changes }};
  assign corrected = {{ good }} ? {{ count }} : {{ no_count }};
{%- if has_mask %}
  assign error_mask = {{ changes }};
{%- endif %}
{%- else %}
  // One parity symbol shows an error, but not its place.
  assign decoded = {{ kept_as_received }};
  assign corrected = {{ no_count }};
{%- if has_mask %}
  assign error_mask = {{ kept.zero() }};
{%- endif %}
{%- endif %}
  assign failed = !{{ good }};
{{- module.end() }}
