{#- In:     clk, run, [in_masks], [in_places], [in_overflow], in_after_end, load, pop
    Out:    erasure_pending, erasure_locator, [too_many_erasures]
    Wires:  next_place, [list_pop], [listed], [listed_locator] -#}
// The punctured symbols follow the block's last one, so where they stand is known only at run time.
// They are handed out as erasures, ahead of any others.
{{ module }}
  reg {{ count.named("left_q") }};
  reg [M-1:0] place_q;
{{ module.instances() }}

  always @(posedge clk) begin
    if (run && load) begin
      left_q <= {{ count.decimal(*punctures) }};
      place_q <= in_after_end;
    end else if (run && pop && |left_q) begin
      left_q <= left_q - {{ count.one() }};
      place_q <= next_place;
    end
  end
{% if module.has("too_many_erasures") %}
  assign list_pop = pop && ~|left_q;
  assign erasure_pending = |left_q || listed;
  assign erasure_locator = |left_q ? place_q : listed_locator;
{%- else %}
  assign erasure_pending = |left_q;
  assign erasure_locator = place_q;
{%- endif %}
{{- module.end() }}
