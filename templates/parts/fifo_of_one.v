{#- In:     clk, push, in
    Out:    out_q -#}
// {{ purpose }}
// Each word is used before the next one comes, so one register is enough.
{{ module }}
  always @(posedge clk) if (push) out_q <= in;
{{- module.end() }}
