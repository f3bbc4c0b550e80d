{#- In:     clk, rst, run, in_valid, in_last, [in_drop], in_data, [in_erased], [in_parity], [in_used]
    Out:    out_valid, out_syndromes, [out_masks], [out_places], [out_overflow], [out_factor], [out_ratio],
            [out_skips_q], [out_step], [out_drop], [out_after_end], [out_tail_erased], [upset]
    Wires:  valid, last, step, [clear], complete, [parity], [drop], [full] -#}
// Syndrome stage: while a block comes in, it finds all that the solver must know of each codeword.
// The syndromes leave last root first, which gives Forney's formula cheaper constants.
{{ module }}
{{- module.instance("step") }}
{%- if clocks > 1 %}
  assign step = run && valid;
{%- else %}
  assign step = valid;
{%- endif %}
  assign complete = valid && last;
{%- if module.has("clear") && cx.drops() %}
  assign clear = rst || drop;
{%- else if module.has("clear") %}
  assign clear = rst;
{%- endif %}
{{ module.instances() }}
{%- if cx.spec.variable_parity %}

  always @(posedge clk) if (step) out_skips_q <= {{ cx.parity().decimal(cx.spec.code.r()) }} - parity;
{%- endif %}
{%- if cx.library.is_guarded %}

  reg upset_q;  // a block has lost or gained a beat since the framer
  always @(posedge clk) upset_q <= in_valid && in_last != full && !rst;
{%- endif %}
{{- module.end() }}
