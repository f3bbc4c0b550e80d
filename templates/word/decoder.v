{%- let symbol = frame.symbol -%}
{%- let r = frame.spec.code.r() -%}
// Decodes one codeword. Places count from 0 in the order of sending. An error e at a place adds
// e * weight * X^i to syndrome i. There X = beta^degree is the place's locator, beta = {{ text::power("alpha", frame.spec.code.spacing()) }},
// and weight = {{ text::power("X", frame.checks.first_root) }}
{%- if frame.spec.code.puncture() > 0 %} times X + Y for the locator Y of each punctured symbol{% endif %}.
{%- if frame.spec.code.extend() > 0 %}
// The extension symbol at place {{ frame.spec.code.n() - frame.spec.code.extend() }} adds only to the last syndrome, as if X were infinite.
{%- endif %}
{%- if frame.spec.code.extend() > 1 %}
// The one after it adds only to the first, as if X were zero.
{%- endif %}
{{ frame.head }}
{%- block variables %}
{%- if frame.kept.count > 1 %}
  genvar j;
{%- endif %}
{%- endblock %}{{ frame.step("syndromes") }}

  // The syndromes, which are zero for a codeword.
{%- if !frame.spec.keep_parity %}
  wire {{ frame.kept }} message = received{{ frame.kept }};
{%- endif %}
{%- if let Some(shares) = frame.sums.shares %}
  wire {{ shares.output }} shares = shares_of(received);{{ frame.nth_step("syndromes", &1) }}
  wire {{ frame.syndromes }} syndromes = syndromes_of(shares);
{%- else %}
  wire {{ frame.syndromes }} syndromes = syndromes_of(received);
{%- endif %}
{%- block logic %}{% endblock %}
{%- block outputs %}
{%- if frame.plan.gated %}{{ frame.step("gate") }}

  // A failed codeword passes as it came.
  wire {{ frame.kept }} changes = good ? errors : {{ frame.kept.zero() }};
  assign decoded = {{ frame.uncorrected }} ^ changes;
{%- else %}

  assign decoded = {{ frame.uncorrected }} ^ errors;
{%- endif %}
  assign failed = !good;
  assign corrected = good ? {% block count %}count{% endblock %} : {{ frame.count.zero() }};
{%- if frame.spec.error_mask %}
  assign error_mask = {% if frame.plan.gated %}changes{% else %}errors{% endif %};
{%- endif %}
{%- endblock %}
{%- if let Some(shares) = frame.sums.shares %}

{{ shares }}
{%- endif %}

{{ frame.sums.rows }}
{%- block functions %}{% endblock %}
endmodule
