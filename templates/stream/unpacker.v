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
{%- if !is_steady %}
  reg closing_q;  // they end with a beat that had in_last
  reg {{ level }} spare_q;  // the unused lanes of that beat
{%- endif %}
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
{%- if is_steady %}

  // No beat out is narrower than a beat in, and a packet ends with one, so the input never waits.
  assign in_ready = 1'b1;
  wire {{ level }} have = level_q + PORT_LANES;
  assign pop = in_valid && have >= need;
  wire unused_in_steady_flow = &{in_count{% if turns.is_some() %}, turn_ends{% endif %}};
  wire {{ level }} start = HISTORY - have;
{%- else %}
  wire {{ level }} offered = {{ count.resize("in_count", *level) }};

  wire hungry = !closing_q && level_q < {% if is_packed %}{{ level.decimal(*cut.lanes) }}{% else %}need{% endif %};
  wire feeding = hungry && in_valid;
  wire {{ level }} have = feeding ? level_q + offered : level_q;
  wire ending = closing_q || (feeding && in_last);
  wire drained = ending && have <= need{% if turns.is_some() %} && turn_ends{% endif %};
  assign pop = ending || have >= need;
{% if is_packed %}
  assign in_ready = hungry;
{%- else %}
  // The last symbols may leave while the first beat of what follows comes in.
  assign in_ready = hungry || (closing_q && level_q <= need{% if turns.is_some() %} && turn_ends{% endif %});
  wire overlaps = closing_q && in_valid && in_ready;
{%- endif %}
  wire take = in_valid && in_ready;

  // The window starts at the oldest symbol that has not gone out.
  wire {{ level }} start = HISTORY - level_q - (closing_q ? spare_q : {{ level.zero() }}) - (take ? PORT_LANES : {{ level.zero() }});
{%- endif %}
  reg {{ offset }} start_q;
{%- for plane in planes %}
  reg {{ plane.history }} {{ plane.port.name }}_history_q;
{%- endfor %}
{%- if offset.width() < level.width() %}
  wire unused_start = ^{{ level.part("start", offset.count..level.count) }};
{%- endif %}
{% if let Some(mask) = mask %}
  // The window's lanes that have symbols for the beat.
  wire {{ lanes }} filling = {% if !is_packed %}{{ mask.apply("have") }} & {% endif %}{{ mask.apply("need") }};
  wire {{ lanes }} filled;
{%- endif %}
  wire popped, ended;
  {{ wait }} flag_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in({ {%- if mask.is_some() %}filling, {% endif %}pop, {% if is_steady %}block_ends{% else %}drained{% endif %}}), .out({ {%- if mask.is_some() %}filled, {% endif %}popped, ended}));

  always @(posedge clk) begin
    if (run && {% if is_steady %}in_valid{% else %}take{% endif %}) begin
{%- if is_steady %}
      level_q <= in_last ? {{ level.zero() }} : pop ? have - need : have;
{%- else %}
      spare_q <= PORT_LANES - offered;
{%- endif %}
{%- for plane in planes %}
      {{ plane.port.name }}_history_q <= {in_{{ plane.port.name }}, {{ plane.port.name }}_history_q{{ plane.history.span(cut.port_lanes..history) }}};
{%- endfor %}
    end
    if (run) begin
{%- if !is_steady %}
      level_q <= {% if !is_packed %}overlaps ? offered : {% endif %}!pop ? have : have > need ? have - need : {{ level.zero() }};
      closing_q <= {% if !is_packed %}overlaps ? in_last : {% endif %}ending && !drained;
{%- endif %}
      start_q <= {{ level.resize("start", *offset) }};
      valid_q <= popped;
      last_q <= ended;
    end
    if (rst) begin
      level_q <= {{ level.zero() }};
{%- if !is_steady %}
      closing_q <= 1'b0;
{%- endif %}
      valid_q <= 1'b0;
    end
  end
{%- for plane in planes %}
{%- let name = plane.core.name %}

  wire {{ plane.history }} {{ name }}_window;
  {{ plane.shifter }} {{ name }}_shifter (
      .clk(clk), .run(run), .in({{ name }}_history_q), .lanes(start_q), .out({{ name }}_window));
  wire unused_{{ name }} = ^{{ name }}_window{{ plane.history.span(cut.lanes..history) }};
{%- if mask.is_some() %}
  always @(posedge clk) begin
    if (run) begin
{%- for lane in 0..cut.lanes %}
      {{ plane.core.bus.item(&format!("{name}_q"), *lane) }} <= {{ lanes.item("filled", *lane) }} ? {{ name }}_window{{ plane.history.at(*lane) }} : {{ plane.history.unit }}'d0;
{%- endfor %}
    end
  end
{%- else %}
  always @(posedge clk) if (run) {{ name }}_q <= {{ name }}_window{{ plane.history.span(0..cut.lanes) }};
{%- endif %}
{%- endfor %}
{%- if let Some(mask) = mask %}{{ mask }}{% endif %}
endmodule
