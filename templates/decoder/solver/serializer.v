// Keeps the syndromes, and gives the first step its up(delta) word by word.
{{ module }}
  reg {{ held }} held_q;  // from syndrome 1 on
  reg {{ count }} count_q;
  always @(posedge clk) begin
    if (run && idle) held_q <= syndromes;
    if (run) count_q <= idle ? {{ count.zero() }} : count_q + {{ count.one() }};
  end
{{- module.instances() }}
{% for entry in entries %}
  assign {{ word.item("word", *loop.index0) }} = {{ entry }};
{%- endfor %}
{{- module.end() }}
