// Syndromes: a word's value at roots of the generator, by Horner's rule.
{{ module }}
{{- module.instances() }}

  always @(posedge clk) if (step) syndromes_q <= {{ addends }} ^ (first ? {{ all.zero() }} : stepped);
{{- module.end() }}
