{#- A part of schedule.v and of line_schedule.v. It has their start, in_id and id. #}
{%- if cx.spec.id_bits > 0 %}

  reg {{ Bus::bits(*cx.spec.id_bits).named("id_q") }};
  assign id = start ? in_id : id_q;
  always @(posedge clk) id_q <= id;
{%- endif %}
