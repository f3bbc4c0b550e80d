{% extends "word/decoder.v" %}

{%- block variables %}{% endblock %}

{%- block outputs %}{{ frame.step("correct") }}

  // One parity symbol shows an error, but not its place.
  assign decoded = {{ frame.uncorrected }};
  assign failed = syndromes != {{ symbol.zero() }};
  assign corrected = 1'b0;
{%- if frame.spec.error_mask %}
  assign error_mask = {{ frame.kept.zero() }};
{%- endif %}
{%- endblock %}
