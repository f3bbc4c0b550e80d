// Regroups the port's beats of {{ cut.port_lanes }} lanes into the core's beats of {{ cut.lanes }}, in which each block starts in
// lane 0. The newest input is kept in a history, and each beat out is a window on that.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    output wire in_ready,  // if run is high
    input  wire in_last,  // what follows starts on a new beat
    input  wire {{ count }} in_count,  // the lanes in use
{%- for plane in planes %}
    input  wire {{ plane.port.prefixed("in_") }},
{%- endfor %}
{%- for plane in planes %}
    output reg  {{ plane.core }}_q,
{%- endfor %}
    output reg  last_q,  // the last beat of a {% if marks_blocks %}block{% else %}packet{% endif %}
    output reg  valid_q
);
  localparam {{ level }} PORT_LANES = {{ level.decimal(*cut.port_lanes) }}, HISTORY = {{ level.decimal(*history) }};

  reg {{ level }} level_q;  // symbols in the history that have not gone out
  reg closing_q;  // they end with a beat that had in_last
  reg {{ level }} spare_q;  // the unused lanes of that beat
  wire pop;
{%- if let Some(beats) = beats %}

  wire block_ends;
  {{ beats }} beats (.clk(clk), .step(rst || (run && pop)), .restart(rst), .block_ends(block_ends));
{%- endif %}
{%- if let Some(turns) = turns %}

  wire turn_ends{% if cut.has_short_turns() %}, full_turn{% endif %};
  {{ turns }} turns (
      .clk(clk), .step(rst || (run && pop)), .restart(rst), .turn_ends(turn_ends)
{%- if cut.has_short_turns() %}, .full_turn(full_turn){% endif %});
{%- endif %}

  // The symbols that the next beat out needs.
  wire {{ level }} need = {% if let Some(tail) = tail %}block_ends ? {{ level.decimal(**tail) }} : {% endif %}{% if cut.has_short_turns() %}!full_turn ? {{ level.decimal(cut.lanes - 1) }} : {% endif %}{{ level.decimal(*cut.lanes) }};
  wire {{ level }} offered = {{ count.resize("in_count", *level) }};

  wire hungry = !closing_q && level_q < need;
  wire feeding = hungry && in_valid;
  wire {{ level }} have = feeding ? level_q + offered : level_q;
  wire ending = closing_q || (feeding && in_last);
  wire drained = ending && have <= need{% if turns.is_some() %} && turn_ends{% endif %};
  assign pop = ending || have >= need;

  // The last symbols may leave while the first beat of what follows comes in.
  assign in_ready = hungry || (closing_q && level_q <= need{% if turns.is_some() %} && turn_ends{% endif %});
  wire take = in_valid && in_ready;
  wire overlaps = closing_q && take;

  // The window starts at the oldest symbol that has not gone out.
  wire {{ level }} start = HISTORY - level_q - (closing_q ? spare_q : {{ level.zero() }}) - (take ? PORT_LANES : {{ level.zero() }});
  reg {{ offset }} start_q;
  reg {{ level }} count_q;
  reg popped_q, ended_q;
{%- for plane in planes %}
  reg {{ plane.history }} {{ plane.port.name }}_history_q;
{%- endfor %}
{%- if offset.width() < level.width() %}
  wire unused_start = ^{{ level.part("start", offset.count..level.count) }};
{%- endif %}

  always @(posedge clk) begin
    if (run && take) begin
      spare_q <= PORT_LANES - offered;
{%- for plane in planes %}
      {{ plane.port.name }}_history_q <= {in_{{ plane.port.name }}, {{ plane.port.name }}_history_q{{ plane.history.span(cut.port_lanes..history) }}};
{%- endfor %}
    end
    if (run) begin
      level_q <= overlaps ? offered : !pop ? have : have > need ? have - need : {{ level.zero() }};
      closing_q <= overlaps ? in_last : ending && !drained;
      start_q <= {{ level.resize("start", *offset) }};
      count_q <= have < need ? have : need;
      popped_q <= pop;
      ended_q <= {% if marks_blocks && beats.is_some() %}block_ends{% else %}drained{% endif %};
      valid_q <= popped_q;
      last_q <= ended_q;
{%- for plane in planes %}
      {{ plane.core.name }}_q <= {{ plane.core.name }}_window({{ plane.port.name }}_history_q, start_q, count_q);
{%- endfor %}
    end
    if (rst) begin
      level_q <= {{ level.zero() }};
      closing_q <= 1'b0;
      popped_q <= 1'b0;
      valid_q <= 1'b0;
    end
  end
{%- for plane in planes %}
{%- let name = plane.core.name %}
{%- let unit = plane.history.unit %}

  // Some lanes of the history, with zeros above them.
  function {{ plane.core.bus }} {{ name }}_window(
      input {{ plane.history }} history, input {{ offset }} lowest, input {{ level }} lanes);
    reg {{ plane.history }} moved;
{%- if cut.lanes > 1 %}
    integer lane;
{%- endif %}
    begin
      moved = history;
{%- for bit in (0..offset.width()).rev() %}
      if ({{ offset.item("lowest", *bit) }}) moved = moved >> {{ 1usize << bit }} * {{ unit }};
{%- endfor %}
{%- if cut.lanes > 1 %}
      for (lane = 0; lane < {{ cut.lanes }}; lane = lane + 1) begin
        {{ name }}_window[lane*{{ unit }}+:{{ unit }}] = lanes > lane{{ level }} ? moved[lane*{{ unit }}+:{{ unit }}] : {{ unit }}'d0;
      end
{%- else %}
      {{ name }}_window = |lanes ? {{ plane.history.item("moved", 0) }} : {{ unit }}'d0;
{%- endif %}
    end
  endfunction
{%- endfor %}
endmodule
