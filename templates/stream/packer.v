// Regroups the core's beats of up to {{ keep.count }} lanes into the port's beats of {{ lanes.count }}, leaving no lane spare until a flush.
// The core can be the faster, so its beats wait in a queue, and it stops when that is nearly full.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    output reg  run_q,
{%- if announces %}
    output wire will_run,
{%- endif %}
    input  wire in_valid,
    input  wire {{ keep }} in_keep,
    input  wire in_flush,  // what follows starts on a new beat
{%- for plane in planes %}
    input  wire {{ core }} in_{{ plane }},
{%- endfor %}
{%- if let Some(id) = id %}
    input  wire {{ id }} in_id,
    output wire {{ id }} out_id,
{%- endif %}
{%- if let Some((report, _)) = reports %}
    input  wire in_ends,  // the beat has a block's last symbol
    input  wire in_reporting,  // with that beat, or later
    input  wire {{ report }} in_report,
    output wire out_reporting,
    output wire {{ report }} out_report,  // zero unless out_reporting
{%- endif %}
{%- for plane in planes %}
    output wire {{ port }} out_{{ plane }},
{%- endfor %}
{%- if lanes.count > 1 %}
    output wire {{ lanes }} out_keep,
{%- endif %}
    output wire out_last,
    output wire out_valid,
    input  wire out_ready
);
  localparam {{ reach }} PORT_LANES = {{ reach.decimal(*lanes.count) }};
  localparam {{ fill }} NEARLY_FULL = {{ fill.decimal(depth - 1) }};

  // On its way in, each beat learns the lane where it starts and how many port beats it completes.
  wire enters = run_q && in_valid;
  reg {{ lane }} start_q;
  wire {{ reach }} reach = {{ lane.resize("start_q", *reach) }} + {{ counter.apply("in_keep") }};
  wire {{ reach }} whole = reach / PORT_LANES;
  wire {{ reach }} rest = reach % PORT_LANES;
  wire {{ reach }} completed = in_flush && |rest ? whole + {{ reach.one() }} : whole;
  wire unused_high_bits = ^{{ reach.part("completed", beats.count..reach.count) }};
  always @(posedge clk) begin
    if (enters) start_q <= in_flush ? {{ lane.zero() }} : {{ reach.resize("rest", *lane) }};
    if (rst) start_q <= {{ lane.zero() }};
  end
{%- if reports.is_some() %}

  // A block's last symbol is in the last of those beats, or in the first that the next block completes.
  wire ends_last = in_ends && (in_flush || ~|rest);
  reg ends_first_q;
  always @(posedge clk) begin
    if (enters) ends_first_q <= in_ends && !ends_last;
    if (rst) ends_first_q <= 1'b0;
  end
{%- endif %}

  wire placed;
{%- for field in entry %}
  wire {{ field.prefixed("placed_") }};
{%- endfor %}
{%- for plane in planes %}
  {{ shifter }} {{ plane }}_shifter (
      .clk(clk), .run(run_q), .in({{ held.extend(&format!("in_{plane}"), core.width()) }}), .lanes(start_q), .out(placed_{{ plane }}));
{%- endfor %}
  {{ wait }} note_wait (
      .clk(clk), .rst(rst), .enable(run_q),
      .in({in_valid, {% if id.is_some() %}in_id, {% endif %}{% if reports.is_some() %}ends_first_q, ends_last, {% endif -%}
          in_flush, {{ reach.resize("completed", *beats) }}{% if lanes.count > 1 %}, {{ reach.resize("rest", *lane) }}{% endif %}}),
      .out({placed, {{ Signal::list(notes, "placed_") }}}));

  wire push = run_q && placed;
  wire load, send, flow;
{%- for field in entry %}
  wire {{ field.prefixed("next_") }};
{%- endfor %}
  {{ queue }} entries (
      .clk(clk),
      .rst(rst),
      .push(push),
      .in({{ Signal::concat(entry, "placed_") }}),
      .pop(flow && load),
      .out({{ Signal::concat(entry, "next_") }})
  );

  reg {{ fill }} entries_q;
  {% if announces %}assign{% else %}wire{% endif %} will_run = entries_q < NEARLY_FULL;
  always @(posedge clk) begin
    if (push != (flow && load)) entries_q <= entries_q + (push ? {{ fill.one() }} : {{ fill.ones() }});
    run_q <= will_run;
    if (rst) begin
      entries_q <= {{ fill.zero() }};
      run_q <= 1'b0;
    end
  end

  // The lanes that have left the queue: some whole port beats, then the start of another.
{%- for plane in planes %}
  reg {{ held }} {{ plane }}_q;
  wire {{ moving }} {{ plane }}_later = {{ self.later(plane) }};
{%- endfor %}
  reg {{ beats }} beats_q;
  reg flush_q;
  wire at_final_beat = beats_q == {{ beats.one() }};
  wire last = flush_q && at_final_beat;
{%- if let Some((report, queue)) = reports %}

  // The beat with a block's last symbol waits for the block's report.
  reg ends_now_q, ends_last_q;
  reg {{ fill }} reports_q;
  wire reporting = ends_now_q || (ends_last_q && at_final_beat);
  wire report_in = run_q && in_reporting;
  wire report_out = flow && send && reporting;
  wire {{ report }} report;
  {{ queue }} reports (
      .clk(clk), .rst(rst), .push(report_in), .in(in_report), .pop(report_out), .out(report));
  assign send = |beats_q && (!reporting || |reports_q);

  always @(posedge clk) begin
    if (report_in != report_out) reports_q <= reports_q + (report_in ? {{ fill.one() }} : {{ fill.ones() }});
    if (flow && (load || send)) ends_now_q <= load && next_ends_first;
    if (flow && load) ends_last_q <= next_ends_last;
    if (rst) reports_q <= {{ fill.zero() }};
  end
{%- else %}
  assign send = |beats_q;
{%- endif %}
{%- if head_start > 0 %}
{%- let pause = Bus::holding(*head_start) %}

  // A packet's first beat waits until the core is so far ahead that no later one will have to.
  reg {{ pause }} pause_q;
  always @(posedge clk) begin
    if (|entries_q && |pause_q) pause_q <= pause_q - {{ pause.one() }};
    if (rst || (flow && load && next_flush)) pause_q <= {{ pause.decimal(*head_start) }};
  end
{%- endif %}
  assign load = |entries_q && {% if head_start > 0 %}~|pause_q && {% endif %}(~|beats_q || (at_final_beat && send));
{% if lanes.count > 1 %}
  reg {{ lanes }} tail_q;  // the lanes in use, if the final beat is the last
  wire {{ lanes }} keep = last ? tail_q : {{ lanes.ones() }};
{%- endif %}
{%- if let Some(id) = id %}
  reg {{ id }} id_q;
{%- endif %}
  always @(posedge clk) begin
    if (flow && (load || send)) begin
      beats_q <= load ? next_beats : beats_q - {{ beats.one() }};
{%- for plane in planes %}
      {{ plane }}_q{{ moving }} <= load ? next_{{ plane }}{{ moving }} : {{ plane }}_later;
      if (load) {{ plane }}_q{{ port }} <= next_{{ plane }}{{ port }} | (send ? {{ plane }}_later{{ port }} : {{ plane }}_q{{ port }});
{%- endfor %}
    end
{%- if moving.count < held.count %}
{%- let top = held.span(moving.count..held.count) %}
    // No lanes move down into the highest, so those need no multiplexer.
{%- for plane in planes %}
    if (flow && load) {{ plane }}_q{{ top }} <= next_{{ plane }}{{ top }};
    if (flow && send && !load) {{ plane }}_q{{ top }} <= {{ held.width() - moving.width() }}'d0;
{%- endfor %}
{%- endif %}
    if (flow && load) begin
      flush_q <= next_flush;
{%- if lanes.count > 1 %}
      tail_q <= |next_rest ? {{ mask.apply("next_rest") }} : {{ lanes.ones() }};
{%- endif %}
{%- if id.is_some() %}
      id_q <= next_id;
{%- endif %}
    end
    if (rst) begin
      beats_q <= {{ beats.zero() }};
{%- for plane in planes %}
      {{ plane }}_q <= {{ held.zero() }};
{%- endfor %}
    end
  end

  {{ skid }} skid (
      .clk(clk),
      .rst(rst),
      .run_q(flow),
      .in_valid(send),
      .in_beat({ {%- for plane in planes %}{{ held.part(&format!("{plane}_q"), 0..lanes.count) }}, {% endfor %}{% if lanes.count > 1 %}keep, {% endif %}{% if id.is_some() %}id_q, {% endif %}
{%- if let Some((report, _)) = reports %}reporting, reporting ? report : {{ report.zero() }}, {% endif %}last}),
      .out_valid(out_valid),
      .out_ready(out_ready),
      .out_beat({ {%- for plane in planes %}out_{{ plane }}, {% endfor %}{% if lanes.count > 1 %}out_keep, {% endif %}{% if id.is_some() %}out_id, {% endif %}
{%- if reports.is_some() %}out_reporting, out_report, {% endif %}out_last})
  );
{{- counter }}
{{- mask }}
endmodule
