    input  wire clk,
    input  wire rst,
    input  wire run,
{%- for field in cx.tag() %}
    input  wire {{ field.prefixed("in_") }},
{%- endfor %}
{%- for signal in cx.sweep() %}
    output wire {{ signal }},{{ signal.comment() }}
{%- endfor %}
    input  wire start  // the block's first beat follows
);
  reg active_q;
  assign active = active_q;
  always @(posedge clk) begin
    if (run) active_q <= start || (active_q && !last);
    if (rst) active_q <= 1'b0;
  end
{%- if cx.spec.id_bits > 0 %}

  reg {{ Bus::bits(*cx.spec.id_bits) }} id_q;
  assign id = id_q;
  always @(posedge clk) if (run && start) id_q <= in_id;
{%- endif %}
{%- if let Some(turns) = turns %}

  {% if cx.spec.variable_length %}wire turn_ends;
  {% endif %}{% if cx.layout().has_short_turns() %}wire full_turn;
  {% endif %}{{ turns }} turns (
      .clk(clk), .step(run), .restart(!active_q), .turn_starts(turn_starts)
{%- if cx.spec.variable_length %}, .turn_ends(turn_ends){% endif %}
{%- if cx.layout().has_short_turns() %}, .full_turn(full_turn){% endif %});
{%- endif %}

  wire {{ cx.rows() }} kept;
  assign keep = !active_q ? {{ cx.lanes().zero() }} : {{ cx.lane_flags("kept") }}
{%- if cx.layout().has_short_turns() %} & {full_turn, {{ Bus::bits(cx.lanes().top()).ones() }}}{% endif %};
