{#- In:     clk, rst, run, word_failed, word_corrected, concludes, clear
    Out:    histogram
    Wires:  taken_word_failed, taken_word_corrected, concluded, taken, [totals], [known] -#}
{%- let (groups, last) = (Bus::bits(*changes.count), hits.count - 1) -%}
// Counter j counts the codewords that had j symbols changed, and counter {{ last }} those that failed.
{{ module }}
  localparam GROUPS = {{ groups.count }}, FAILED = {{ last }};
{{ module.instance("taken") }}
  assign concluded = run ? concludes : {{ groups.zero() }};

  reg {{ hits }} hits_q;  // for each counter, a flag for each codeword that can end in a clock
  integer j;
  always @(posedge clk) begin
{%- for group in 0..groups.count %}
{%- let (taken, failed) = (groups.item("taken", *group), groups.item("taken_word_failed", *group)) %}
    for (j = 0; j < FAILED; j = j + 1) begin
      hits_q[j*GROUPS+{{ group }}] <= {{ taken }} && !{{ failed }} && {{ changes.item("taken_word_corrected", *group) }} == j{{ changes.span(0..1) }};
    end
    hits_q[FAILED*GROUPS+{{ group }}] <= {{ taken }} && {{ failed }};
{%- endfor %}
    if (rst) hits_q <= {{ hits.zero() }};
  end
{%- if groups.count > 1 %}
{{ module.instance("known") }}

  reg {{ increments }} increments_q;  // zero until a reset has passed the adders
  always @(posedge clk) increments_q <= known && !rst ? totals : {{ increments.zero() }};
{%- endif %}
{{ module.instances() }}
{{- module.end() }}
