{% extends "word/decoder.v" %}
{%- import "word/each.v" as each %}

{%- block variables %}
{%- if body.count > 1 %}
  genvar j;
{%- endif %}
{%- endblock %}

{%- block logic %}
{%- let m = symbol.width() %}
{%- let zero = symbol.zero() %}
{%- let count = frame.count %}
{%- let erasures = frame.spec.erasures %}
{%- let extend = frame.spec.code.extend() %}
{%- if erasures %}{{ frame.step("erasures") }}

  // The solver takes one erasure a step, the earliest first. Each is found a step ahead.
{%- if extend > 0 %}
  wire infinity_erased = erased[{{ body.count }}];
  wire {{ pending(&0) }} = {{ finite_flags() }};
{%- endif %}
  wire erasing0 = |{{ pending(&0).name }};
  wire {{ symbol }} erasure0 = locator_of({{ pending(&0).name }} & -{{ pending(&0).name }});
  wire {{ pending(&1) }} = {{ pending(&0).name }} & ({{ pending(&0).name }} - {{ finite.one() }});
{%- endif %}
{%- for i in 0..r %}
{%- let next = i + 1 %}{{ frame.nth_step("solve", &i) }}
{%- if loop.first %}

  // The reformulated inversionless Berlekamp-Massey algorithm of Sarwate and Shanbhag. The lowest
  // cell of delta is the discrepancy, and length is the locator's.
{%- if erasures %}
  // budget counts the steps and the erasures so far, and twice the length may not end above it.
{%- endif %}
  wire {{ cells }} delta0 = {{ "{" }}{{ top_cells.one() }}, {{ zeros.zero() }}, syndromes};
  wire {{ symbol }} gamma0 = {{ symbol.one() }};
  wire {{ counter("length0") }} = {{ count.zero() }};
{%- if erasures %}
  wire {{ budget }} budget0 = {{ budget.zero() }};
{%- endif %}
{%- endif %}
{%- let theta = theta_name(&i) %}

  // Step {{ i }}.
{%- if erasures %}
  wire {{ symbol }} factor{{ i }} = erasing{{ i }} ? erasure{{ i }} : delta{{ i }}{{ symbol }};
  wire grows{{ i }} = erasing{{ i }} || (delta{{ i }}{{ symbol }} != {{ zero }} && {length{{ i }}, 1'b0} <= budget{{ i }});
  wire {{ cells }} delta{{ next }} = advance(delta{{ i }}, matrix_of(gamma{{ i }}), {{ theta }}, matrix_of(factor{{ i }}));
  wire {{ counter(&format!("length{next}")) }} = grows{{ i }} ? budget{{ i }}{{ Bus::bits(1).span(0..count.width()) }} + {{ count.one() }} - length{{ i }} : length{{ i }};
  wire {{ budget }} budget{{ next }} = budget{{ i }} + (erasing{{ i }} ? {{ budget.decimal(2) }} : {{ budget.one() }});
  wire erasing{{ next }} = |pending{{ next }};
{%- if !loop.last %}
  wire {{ cells }} theta{{ next }} = erasing{{ i }} ? delta{{ next }} : grows{{ i }} ? delta{{ i }} >> {{ m }} : {{ theta }};
  wire {{ symbol }} gamma{{ next }} = grows{{ i }} && !erasing{{ i }} ? delta{{ i }}{{ symbol }} : gamma{{ i }};
  wire {{ symbol }} erasure{{ next }} = locator_of(pending{{ next }} & -pending{{ next }});
  wire {{ pending(&(next + 1)) }} = pending{{ next }} & (pending{{ next }} - {{ finite.one() }});
{%- endif %}
{%- else %}
  wire grows{{ i }} = delta{{ i }}{{ symbol }} != {{ zero }} && length{{ i }} <= {{ count.decimal(i / 2) }};
  wire {{ cells }} delta{{ next }} = advance(delta{{ i }}, matrix_of(gamma{{ i }}), {{ theta }}, matrix_of(delta{{ i }}{{ symbol }}));
  wire {{ count }} length{{ next }} = grows{{ i }} ? {{ count.decimal(*next) }} - length{{ i }} : length{{ i }};
{%- if !loop.last %}
  wire {{ cells }} theta{{ next }} = grows{{ i }} ? delta{{ i }} >> {{ m }} : {{ theta }};
  wire {{ symbol }} gamma{{ next }} = grows{{ i }} ? delta{{ i }}{{ symbol }} : gamma{{ i }};
{%- endif %}
{%- endif %}
{%- endfor %}
{%- let last = r - 1 %}
{%- if extend > 0 %}

  // Only the last step sees the symbol at infinity. If that is {% if erasures %}erased, or is {% endif %}all that can explain
  // the last discrepancy, the result is that of the step before.
{%- if erasures %}
  wire at_infinity = infinity_erased || (delta{{ last }}{{ symbol }} != {{ zero }} && {length{{ last }}, 1'b0} < budget{{ last }});
  wire in_reach = at_infinity ? !erasing{{ last }} && {length{{ last }}, 1'b0} <= budget{{ last }} :
          !erasing{{ r }} && {length{{ r }}, 1'b0} <= budget{{ r }};
{%- else %}
  wire at_infinity = delta{{ last }}{{ symbol }} != {{ zero }} && length{{ last }} < {{ count.decimal(r / 2) }};
  wire in_reach = at_infinity || length{{ r }} <= {{ count.decimal(r / 2) }};
{%- endif %}
  wire {{ counter("length") }} = at_infinity ? length{{ last }} : length{{ r }};{{ frame.step("infinity") }}
  wire {{ cells }} solution = at_infinity ? delta{{ last }} : delta{{ r }} << {{ m }};
{%- else if erasures %}
  wire in_reach = !erasing{{ r }} && {length{{ r }}, 1'b0} <= budget{{ r }};
{%- else %}
  wire in_reach = length{{ r }} <= {{ count.decimal(r / 2) }};
{%- endif %}

  // The evaluator and the locator.
  wire {{ omega }} omega = {{ solution }}{{ omega }};
  wire {{ lambda }} lambda = {{ solution }}{{ cells.span(omega.count..omega.count + lambda.count) }};
{%- if cells.count > omega.count + lambda.count %}
  wire unused_cells = ^{{ solution }}{{ cells.span(omega.count + lambda.count..cells.count) }};
{%- endif %}{{ frame.step("evaluate") }}

  // Chien and Forney, at every place at once: where lambda(1/X) = even + odd is zero, the error is
  // dividend / odd.
  wire {{ body }} even = even_of({{ halves[0].1 }});
  wire {{ body }} odd = odd_of({{ halves[1].1 }});
  wire {{ valued }} dividends = dividends_of(omega);
{%- if extend == 2 %}
  // A locator of zero shows as a degree below the length.
  wire at_zero = (lambda >> ({{ length }} * {{ m }})) == {{ lambda.zero() }};
{%- endif %}{{ frame.step("reciprocal") }}
{%- if body.count == 1 %}
  wire found = even == odd;
{%- else %}
  wire {{ Bus::bits(*body.count) }} found;
  generate
    for (j = 0; j < {{ body.count }}; j = j + 1) begin : each_found
      assign found[j] = even[j*{{ m }}+:{{ m }}] == odd[j*{{ m }}+:{{ m }}];
    end
  endgenerate
{%- endif %}
{%- if valued != body %}
  wire {{ valued }} divisors = odd{{ valued }};
{%- endif %}
{{- reciprocal.as_logic() }}{{ frame.step("values") }}
{%- call(j, at) each::symbol_of(values, valued) -%}
found{% if body.count > 1 %}[{{ j }}]{% endif %} ? {% if outward.is_some() %}outward({% endif -%}
product(matrix_of(dividends{{ at }}), inverse{{ at }}){% if outward.is_some() %}){% endif %} : {{ zero }}
{%- endcall %}
{%- if finite.count > 1 %}
  wire {{ counter("roots") }} = count_roots({% if extend == 2 %}{at_zero, found}{% else %}found{% endif %});
{%- endif %}
{%- if let Some(extension) = extension %}{{ frame.step("extension") }}

  // The extension symbols follow from the corrected word.
  wire {{ extension.output }} extension = extension_of(received{{ body }} ^ body_errors);
  wire {{ word }} {{ all_errors }} = {received{{ word.span(body.count..word.count) }} ^ extension, body_errors};
{%- endif %}{{ frame.step("correct") }}

  // A codeword is in reach only if every root is a place of this code.
  wire good = in_reach && {% if finite.count > 1 %}roots{% else %}found{% endif %} == {{ length }};
{%- if erasures %}
  // An erased symbol may have been right.
  wire {{ counter("count") }} = count_changes({{ all_errors }});
{%- if !frame.spec.keep_parity %}
  wire {{ frame.kept }} errors = all_errors{{ frame.kept }};
{%- endif %}
{%- else if extend > 0 %}
  wire {{ count }} count = roots + {{ count.extend("at_infinity", 1) }};
{%- endif %}
{%- endblock %}

{%- block count %}{% if frame.spec.erasures || frame.spec.code.extend() > 0 %}count{% else %}roots{% endif %}{% endblock %}

{%- block functions %}
{%- let m = symbol.width() %}
{%- let count = frame.count %}

  // One step: gamma times delta moved down a cell, plus factor times theta.
  function {{ cells }} advance(input {{ cells }} delta, input {{ multiplier.factor }} gamma,
          input {{ cells }} theta, input {{ multiplier.factor }} factor);
    integer at;
    begin
      advance = delta >> {{ m }};
      for (at = 0; at < {{ cells.width() }}; at = at + {{ m }})
        advance[at+:{{ m }}] = product(gamma, advance[at+:{{ m }}]) ^ product(factor, theta[at+:{{ m }}]);
    end
  endfunction
{%- if finite.count > 1 %}

  function {{ counter("count_roots") }}(input {{ finite }} x);
    integer at;
    begin
      count_roots = {{ count.zero() }};
      for (at = 0; at < {{ finite.count }}; at = at + 1) count_roots = count_roots + {{ count.extend("x[at]", 1) }};
    end
  endfunction
{%- endif %}
{%- if frame.spec.erasures %}

  function {{ counter("count_changes") }}(input {{ word }} x);
    integer at;
    begin
      count_changes = {{ count.zero() }};
      for (at = 0; at < {{ word.width() }}; at = at + {{ m }})
        count_changes = count_changes + {{ count.extend(&format!("|x[at+:{m}]"), 1) }};
    end
  endfunction
{%- endif %}

{{ multiplier }}
{%- if reciprocal.squares() %}

{{ frame.square() }}
{%- endif %}
{{- reciprocal.as_functions() }}
{%- for function in functions() %}

{{ function }}
{%- endfor %}
{%- endblock %}
