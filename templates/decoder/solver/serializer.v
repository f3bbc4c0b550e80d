{#- In:     clk, run, idle, syndromes
    Out:    word -#}
// Gives the first step its up(delta) word by word.
{{ module }}
  reg {{ count }} count_q;
  always @(posedge clk) if (run) count_q <= idle ? {{ count.zero() }} : count_q + {{ count.one() }};
{{- module.instances() }}
{% for entry in entries %}
  assign {{ word.item("word", *loop.index0) }} =
{%- for choice in entry %}
{%- match choice %}
{%- when Choice::At(at, value) %}
      count_q == {{ count.decimal(**at) }} ? {{ value }} :
{%- when Choice::Four(four, value) %}
      {{ count.part("count_q", 2..count.count) }} == {{ fours.decimal(**four) }} ? {{ value }} :
{%- endmatch %}
{%- endfor %}
      {{ word.with_count(1).zero() }};
{%- endfor %}
{{- module.end() }}
