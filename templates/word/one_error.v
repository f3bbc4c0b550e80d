{% extends "word/decoder.v" %}
{%- import "word/each.v" as each %}

{%- block logic %}
{%- let extend = frame.spec.code.extend() %}
{%- for i in 0..r %}
  wire {{ symbol }} s{{ i }} = syndromes{{ frame.syndromes.at(*i) }};
{%- endfor %}
{%- match search %}
{%- when Search::Comparison { scaled, target } %}{{ frame.step("prepare") }}

  // One error makes s1 = X * s0. Each window of {{ symbol.width() }} bits of scaled is s0 times a power of beta,
  // in a basis in which the next power is the next window. target is s1 in that basis.
  wire {{ scaled.function.output }} scaled = scaled_of(s0);
  wire {{ symbol }} target = target_of(s1);
  wire clean = syndromes == {{ frame.syndromes.zero() }};
{%- if r == 3 %}
  // It also makes s2 = X * s1, and so this zero.
  wire {{ symbol }} residue = square(s1) ^ product(matrix_of(s0), s2);
{%- endif %}{{ frame.step("search") }}

  // The place at which that holds. In a clean word it holds everywhere, for an error of zero.
  wire {{ places }} found;
{%- for window in scaled.windows %}
  assign found[{{ loop.index0 }}] = scaled{{ window }} == target;
{%- endfor %}
{%- when Search::Division { reciprocal, locators } %}{{ frame.step("reciprocal") }}

  // One error makes s1 = X * s0.
  wire clean = syndromes == {{ frame.syndromes.zero() }};
{{- reciprocal.as_logic() }}{{ frame.step("search") }}
  wire {{ symbol }} locator = product(matrix_of(inverse), s1);
{%- if r == 3 %}
  // It also makes s2 = X * s1, and so this zero.
  wire {{ symbol }} residue = square(s1) ^ product(matrix_of(s0), s2);
{%- endif %}{{ frame.step("correct") }}

  // The place that has this locator.
  wire {{ places }} found;
{%- for locator in locators %}
  assign found[{{ loop.index0 }}] = locator == {{ symbol.hex(**locator) }};  // beta^{{ degrees[loop.index0] }}
{%- endfor %}
{%- endmatch %}
{%- for i in 0..extend %}
  assign found[{{ degrees.len() + i }}] = s{{ i }} == {{ symbol.zero() }};
{%- endfor %}
{%- if frame.plan.method == Method::Comparison %}{{ frame.step("correct") }}{% endif %}

  // The error is s0 over the place's weight{% if keeps_infinity %}, or the last syndrome at infinity{% endif %}.
{%- if values.is_some() %}
  wire {{ frame.kept }} values = values_of({% if keeps_infinity %}{s{{ r - 1 }}, s0}{% else %}s0{% endif %});
{%- endif %}
{%- call(j, at) each::symbol_of("errors", frame.kept) -%}
found[{{ j }}] ? {% if values.is_some() %}values{{ at }}{% else %}s0{% endif %} : {{ symbol.zero() }}
{%- endcall %}
{%- if frame.plan.method == Method::Comparison && r == 2 %}
  wire good = |found;
{%- else if r == 2 %}
  wire good = clean || |found;
{%- else %}
  wire good = clean || (|found && residue == {{ symbol.zero() }}{% if extend == 0 %} && s0 != {{ symbol.zero() }}{% endif %});
{%- endif %}
  wire {{ frame.count }} count = {1'b0, !clean};
{%- endblock %}

{%- block functions %}
{%- match search %}
{%- when Search::Comparison { scaled, target } %}

{{ scaled.function }}

{{ target.function }}
{%- when Search::Division { reciprocal, .. } %}
{{- reciprocal.as_functions() }}
{%- endmatch %}
{%- if let Some(values) = values %}

{{ values }}
{%- endif %}
{%- if squares() %}

{{ frame.square() }}
{%- endif %}
{%- if let Some(multiplier) = multiplier %}

{{ multiplier }}
{%- endif %}
{%- endblock %}
