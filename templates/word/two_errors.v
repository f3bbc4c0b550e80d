{% extends "word/decoder.v" %}
{%- import "word/each.v" as each %}

{%- block logic %}
{%- let zero = symbol.zero() %}
{%- for i in 0..r %}
  wire {{ symbol }} s{{ i }} = syndromes{{ frame.syndromes.at(*i) }};
{%- endfor %}{{ frame.step("determinants") }}

  // Peterson's determinants. The locators of two errors are the roots of d2 * X^2 + d1 * X + d0,
  // and d1 is not zero, since they differ. Fewer errors leave all three zero.
  wire {{ symbol }} d2 = square(s1) ^ product(matrix_of(s0), s2);
  wire {{ symbol }} d1 = product(matrix_of(s0), s3) ^ product(matrix_of(s1), s2);
  wire {{ symbol }} d0 = square(s2) ^ product(matrix_of(s1), s3);
  wire clean = syndromes == {{ frame.syndromes.zero() }};{{ frame.step("reciprocal") }}

  // The locator of one error is the root of s0 * X + s1, which takes the place of the lower terms.
  wire two = d1 != {{ zero }};
  wire one = d2 == {{ zero }} && s0 != {{ zero }};
  wire {{ symbol }} c1 = two ? d1 : s0;
  wire {{ symbol }} c0 = two ? d0 : s1;
  // At a root, error * weight = s0 + (s0 * X + s1) * d2 / d1, which is slope * X + offset.
  wire {{ symbol }} s0_d2 = product(matrix_of(s0), d2);
  wire {{ symbol }} s1_d2 = product(matrix_of(s1), d2);
{{- reciprocal.as_logic() }}{{ frame.step("line") }}
  wire {{ symbol }} slope = product(matrix_of(inverse), s0_d2);
  wire {{ symbol }} offset = product(matrix_of(inverse), s1_d2) ^ s0;

  // d2 * X, c1 and c0 / X. Each window of {{ symbol.width() }} bits is the coefficient times a power of beta, in a
  // basis in which the next power is the next window.
  wire {{ rising.function.output }} rising = rising_of(d2);
  wire {{ symbol }} level = level_of(c1);
  wire {{ falling.function.output }} falling = falling_of(c0);
{%- if r == 5 %}
  // Zero if the fifth syndrome follows from those before it, as the locator says it must.
  wire {{ symbol }} residue = product(matrix_of(d2), s4) ^ product(matrix_of(c1), two ? s3 : s4) ^
          product(matrix_of(c0), two ? s2 : s3);
{%- endif %}{{ frame.step("search") }}

  // The places at which those three terms cancel. In a clean word that is everywhere.
  wire {{ places }} found;
{%- for (up, down) in rising.windows.iter().zip(falling.windows.iter()) %}
  assign found[{{ loop.index0 }}] = (rising{{ up }} ^ falling{{ down }}) == level;
{%- endfor %}{{ frame.step("correct") }}

  wire {{ frame.kept }} values = values_of({slope, offset});
{%- call(j, at) each::symbol_of("errors", frame.kept) -%}
found[{{ j }}] ? values{{ at }} : {{ zero }}
{%- endcall %}
  // Every root must be a place of this code. There are at most two, so their parity counts them.
  wire good = clean || (|found && (two ? ~^found : one){% if r == 5 %} && residue == {{ zero }}{% endif %});
  wire {{ frame.count }} count = {1'b0, two, !two && !clean};
{%- endblock %}

{%- block functions %}

{{ frame.square() }}

{{ multiplier }}
{{- reciprocal.as_functions() }}

{{ rising.function }}

{{ level.function }}

{{ falling.function }}

{{ values }}
{%- endblock %}
