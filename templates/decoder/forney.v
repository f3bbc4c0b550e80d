{#- In:     clk, [rst], run, even, odd, numerator, [denominator], [live]
    Out:    root_q, [change], error
    Wires:  [equal], [is_wrong], [value] -#}
{%- if divides -%}
// Forney's formula for one position. At a root of the locator the error is a quotient; elsewhere it is zero.
{%- else -%}
// The error at one position. At a root of the locator the search has its value; elsewhere it is zero.
{%- endif %}
{{ module }}
{%- if captures %}
  reg [M-1:0] numerator_q, denominator_q;  // those of the last root, so that the division rests in between
{% endif %}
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
{%- if captures %}
  always @(posedge clk) begin
    if (run && live && halves_cancel) {numerator_q, denominator_q} <= {numerator, {{ denominator }}};
    if (rst) denominator_q <= {{ bits.zero() }};  // or a simulator's X would outlast it
  end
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
