// One polynomial of the Chien search. Each term is a coefficient times a power of z.
{%- if offset != 0 %}
// Every term of the search has the further factor {{ text::power("z", offset) }}, chosen to make the constants cheap.
// It moves no root, and cancels in Forney's quotient.
{%- endif %}
{{ module }}
  reg {{ all }} terms_q;
{{ module.instances() }}

  always @(posedge clk) if (run) terms_q <= load ? coefficients : stepped;
{%- if module.has("beyond_gap") %}

  // The padding moves the parity's positions on, so each lane is summed both ways.
  wire {{ group }} before_gap, after_gap;
  assign {after_gap, before_gap} = {{ sums }};
  always @(posedge clk) if (run) values_q <= {{ module.only_lanes(group, "beyond_gap", "after_gap ^ before_gap") }} ^ before_gap;
{%- endif %}
{{- module.end() }}
