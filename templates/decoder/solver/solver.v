{#- In:     clk, rst, run, in_valid, in_syndromes, [in_masks], [in_places], [in_overflow], [in_tail_erased],
            [in_skips], [in_after_end]
    Out:    out_valid, out_locator, out_evaluator, out_degree, out_uncorrectable -#}
{% include "decoder/solver/algorithm.v" %}
{{ module }}
{{- module.end() }}
