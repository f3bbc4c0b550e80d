// Keeps the syndromes, and gives the first step its up(delta) word by word.
{{ module }}
  reg {{ held }} held_q;
  reg {{ count }} count_q;
  always @(posedge clk) begin
    if (run && idle) held_q <= in_syndromes;
    if (run) count_q <= idle ? {{ count.zero() }} : count_q + {{ count.one() }};
  end
  wire unused_head = ^{{ held.item("held_q", 0) }};

  reg {{ word }} chosen;
  assign word = chosen;
  always @* begin
    case (count_q)
{%- for (label, value) in cases %}
      {{ label }}: chosen = {{ value }};
{%- endfor %}
      default: chosen = {{ word.zero() }};
    endcase
  end
{{- module.end() }}
