{#- In:     phase, is_barred, discrepancy
    Out:    allowed, nonzero -#}
// Whether the codeword in the first stage may swap, and whether each half of its discrepancy is not zero.
{{ module }}
  assign allowed = !is_barred[phase];
  assign nonzero = {|discrepancy{{ high }}, |discrepancy{{ low }}};
{{- module.end() }}
