// {{ purpose }}
// Each word is used before the next one comes, so this FIFO is one register.
{{ module }}
  always @(posedge clk) if (push) out_q <= in;

  wire unused_without_pointers = &{rst, pop};
{{- module.end() }}
