// Forney's formula for one lane. At a root of the locator the error is a quotient; elsewhere it is zero.
{{ module }}
{{- module.instances() }}

  always @(posedge clk) if (run) root_q <= {{ is_root }};
{%- if module.has("change") %}

  reg nonzero_q;
  always @(posedge clk) if (run) nonzero_q <= |numerator;
  assign change = root_q && nonzero_q;
{%- endif %}
{{- module.end() }}
