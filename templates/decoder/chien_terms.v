{#- In:     clk, run, load, coefficients, [beyond_gap]
    Out:    [values], [values_q]
    Wires:  stepped, [sums] -#}
// The Chien search of {{ meaning }}. Each term is a coefficient times a power of z.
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
