{#- In:     clk, [run], data, [parts], step, [last], [clear], [first], [rst]
    Out:    syndromes_q
    Wires:  [addends_in], [addends], stepped -#}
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
{%- if module.has("parts") %}

  // Each part of a codeword has its own inputs to the map, since it weighs differently.
  assign addends_in = {{ module.only_lanes(lanes, "parts", &Bus::repeat(*cx.parts().count, "data")) }};
{%- endif %}
{{- module.end() }}
