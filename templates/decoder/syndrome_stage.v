// Syndrome stage: while a block comes in, it finds all that the solver must know of each codeword.
// The syndromes leave last root first, which gives Forney's formula cheaper constants.
{{ module }}
{{- module.instances() }}
{%- if cx.spec.variable_parity %}

  always @(posedge clk) if ({{ step }}) out_skips_q <= {{ cx.parity().decimal(cx.spec.code.r()) }} - {{ parity }};
{%- endif %}
{{- module.end() }}
