// Gives the first step its up(delta) word by word.
{{ module }}
  reg {{ count }} count_q;
  always @(posedge clk) if (run) count_q <= idle ? {{ count.zero() }} : count_q + {{ count.one() }};
{{- module.instances() }}
{% for entry in entries %}
  assign {{ word.item("word", *loop.index0) }} = {{ entry }};
{%- endfor %}
{{- module.end() }}
