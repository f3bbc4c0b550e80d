{#- The end of chien_control.v and of variable_chien_control.v, whose signals it has. #}
{%- let layout = cx.layout() %}
{%- if cx.has_slots() %}
  assign slots_restart = !active_q;
{%- endif %}
{%- if cx.plan.blocks_queue() %}
  assign beats_restart = !active_q || last;
{%- else %}
  assign beats_restart = !active_q;
{%- endif %}

  always @(posedge clk) begin
    if (run) active_q <= solved || (active_q && !last);
    if (rst) active_q <= 1'b0;
{%- for field in held.iter() %}
    if (run && solved) {{ field.name }}_q <= in_{{ field.name }};
{%- endfor %}
  end
{%- if layout.has_idle_group() %}

  // The highest group of lanes has no codeword in the last time slots.
  assign keep = {full_slot, {{ Bus::bits(layout.groups - 1).ones() }}};
{%- else if module.has("keep") %}
{%- for row in 0..layout.rows %}
  assign {{ Bus::new(*layout.rows, *layout.groups).item("keep", *row) }} = {{ Bus::repeat(*layout.groups, &format!("kept[{row}]")) }};
{%- endfor %}
{%- endif %}
{%- if module.has("concludes") && layout.has_idle_group() %}
  assign concludes = active_q && last_row ? keep : {{ Bus::bits(*layout.groups).zero() }};
{%- else if module.has("concludes") %}
  assign concludes = {{ Bus::repeat(*layout.groups, "active_q && last_row") }};
{%- endif %}
