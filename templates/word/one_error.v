{% extends "word/decoder.v" %}
{%- import "word/each.v" as each %}

{%- block logic %}
{%- let extend = frame.spec.code.extend() %}
{%- for i in 0..r %}
  wire {{ symbol }} s{{ i }} = syndromes{{ frame.syndromes.at(*i) }};
{%- endfor %}{{ frame.step("runs") }}

  // One error makes s1 = X * s0. Each window of {{ symbol.width() }} bits of scaled is s0 times a power of beta,
  // in a basis in which the next power is the next window. target is s1 in that basis.
  wire {{ scaled.function.output }} scaled = scaled_of(s0);
  wire {{ symbol }} target = target_of(s1);
  wire clean = syndromes == {{ frame.syndromes.zero() }};
{%- if r == 3 %}
  // It also makes s2 = X * s1, and so this zero.
  wire {{ symbol }} residue = square(s1) ^ product(spread(s0), s2);
{%- endif %}{{ frame.step("search") }}

  // The place at which that holds. In a clean word it holds everywhere, for an error of zero.
  wire {{ places }} found;
{%- for window in scaled.windows %}
  assign found[{{ loop.index0 }}] = scaled{{ window }} == target;
{%- endfor %}
{%- for i in 0..extend %}
  assign found[{{ scaled.windows.len() + i }}] = s{{ i }} == {{ symbol.zero() }};
{%- endfor %}
{%- if r == 3 && extend == 0 %}
  wire plausible = clean || (residue == {{ symbol.zero() }} && s0 != {{ symbol.zero() }});
{%- else if r == 3 %}
  wire plausible = residue == {{ symbol.zero() }};
{%- endif %}{{ frame.step("correct") }}

  // The error is s0 over the place's weight{% if keeps_infinity %}, or the last syndrome at infinity{% endif %}.
{%- if values.is_some() %}
  wire {{ frame.kept }} values = values_of({% if keeps_infinity %}{s{{ r - 1 }}, s0}{% else %}s0{% endif %});
{%- endif %}
{%- call(j, at) each::symbol_of("errors", frame.kept) -%}
found[{{ j }}] ? {% if values.is_some() %}values{{ at }}{% else %}s0{% endif %} : {{ symbol.zero() }}
{%- endcall %}
  wire good = |found{% if r == 3 %} && plausible{% endif %};
  wire {{ frame.count }} count = {1'b0, !clean};
{%- endblock %}

{%- block functions %}

{{ scaled.function }}

{{ target.function }}
{%- if let Some(values) = values %}

{{ values }}
{%- endif %}
{%- if let Some(multiplier) = multiplier %}

{{ frame.square() }}

{{ multiplier }}
{%- endif %}
{%- endblock %}
