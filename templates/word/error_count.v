{#- In:     s0, d1, d2, [s1], [d0], [s4_d2], [s3_d1], [s2_d0], [s0_s4], [s1_s3]
    Out:    two, one, [c1], [c0], [residue] -#}
// How many errors the determinants allow.
{{ module }}
  assign two = |d1;
  assign one = ~|d2 && |s0;
{%- if module.has("c1") %}

  // The coefficients that the search takes.
  assign c1 = two ? d1 : s0;
  assign c0 = two ? d0 : s1;
{%- endif %}
{%- if module.has("residue") %}

  // The fifth syndrome must follow from those before it, as the locator says.
  assign residue = two ? s4_d2 ^ s3_d1 ^ s2_d0 : s0_s4 ^ s1_s3;
{%- endif %}
{{- module.end() }}
