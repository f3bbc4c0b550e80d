// Syndromes: a word's value at roots of the generator, by Horner's rule.
{{ module }}
{%- if module.has("last") %}
  reg {{ all }} sums_q;
{{ module.instances() }}

  wire {{ all }} sums = {{ addends }} ^ stepped;
  always @(posedge clk) begin
    if (step || clear) sums_q <= last || clear ? {{ all.zero() }} : sums;
    if (step && last) syndromes_q <= sums;
  end
{%- else %}
{{- module.instances() }}

  always @(posedge clk) if (step) syndromes_q <= {{ addends }} ^ (first ? {{ all.zero() }} : stepped);
{%- endif %}
{{- module.end() }}
