{#- In:     clk, rst, run, in_valid, in_syndromes, [in_masks], [in_places], [in_overflow], [in_tail_erased],
            [in_skips], [in_after_end]
    Out:    out_valid, out_locator, out_evaluator, out_degree, out_uncorrectable
    Wires:  idle, [works] -#}
{% include "decoder/solver/algorithm.v" %}
{{ module }}
{%- if module.has("works") %}
{{- module.instances() }}

  // A clean codeword is loaded and left as it is. Its discrepancy stays zero, so the control,
  // which keeps time, finds the degree 0.
  reg damaged_q;
  always @(posedge clk) if (works && idle) damaged_q <= |in_syndromes{% if cx.spec.erasures %} || |in_masks{% endif %};
  assign works = run && (idle ? in_valid : damaged_q);
{%- endif %}
{{- module.end() }}
