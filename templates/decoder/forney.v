{#- In:     clk, run, even, odd, numerator, [denominator], [live]
    Out:    root_q, [change], error
    Wires:  [equal], [is_wrong], [value] -#}
{%- if divides -%}
// Forney's formula for one position. At a root of the locator the error is a quotient; elsewhere it is zero.
{%- else -%}
// The error at one position. At a root of the locator the search has its value; elsewhere it is zero.
{%- endif %}
{{ module }}
{{- module.instances() }}
{% if compared == 0 %}
  wire halves_cancel = even == odd;
{%- else if compared < bits.count %}
  wire halves_cancel = &equal && even[{{ compared }}] == odd[{{ compared }}];
{%- else %}
  wire halves_cancel = &equal;
{%- endif %}
{%- if module.has("live") %}
  always @(posedge clk) if (run) root_q <= live && halves_cancel;
{%- else %}
  always @(posedge clk) if (run) root_q <= halves_cancel;
{%- endif %}
{%- if !divides %}
  assign error = is_wrong ? value : {{ bits.zero() }};
{%- endif %}
{%- if module.has("change") %}

  reg nonzero_q;
  always @(posedge clk) if (run) nonzero_q <= |numerator;
  assign change = root_q && nonzero_q;
{%- endif %}
{{- module.end() }}
