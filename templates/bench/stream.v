{%- let in_bits = Signal::joint_bus(beat.taken).width() -%}
{%- let out_bits = Signal::joint_bus(beat.given).width() -%}
module {{ ports.module }}_tb (
    output reg passed
);
  localparam IN_BITS = {{ in_bits }}, OUT_BITS = {{ out_bits }};
  localparam LATENCY = {{ timing.latency }}, PERIOD = {{ timing.period }}, BEATS = {{ spec.beats_per_block() }};
  localparam INPUTS = {{ inputs.words }}, OUTPUTS = {{ outputs.words }}, DEADLINES = {{ deadlines.len().max(1) }};
  // Clocks with a willing source and sink and no beat in or out, after which the core has hung.
  localparam PATIENCE = 4 * (LATENCY + PERIOD) + 200;
{% for port in ports.list %}
  {% if port.is_input %}reg {% else %}wire {% endif %}{{ port.signal }};
{%- endfor %}
  {{ ports.module }} dut (
{%- for port in ports.list %}
      .{{ port.signal.name }}({{ port.signal.name }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );
{%- if spec.async_reset %}
  // After rst_n has risen, this many edges may still count as a reset. rst is high for those too.
  localparam RELEASE_EDGES = 3;
  reg rst;
{%- endif %}
  localparam STALLS = {{ 1 - spec.no_stall as u8 }};
{%- if spec.no_stall %}
  // In place of the ports that this core lacks.
  wire s_axis_tready = 1'b1;
  reg m_axis_tready;
{%- endif %}
{%- if spec.is_endless() %}
  wire m_axis_tlast = 1'b0;
{%- endif %}
  wire is_active = STALLS && s_axis_tready || m_axis_tvalid;

  // The outputs that count in every clock.
  localparam STATUS_BITS = 2{% for port in status() %} + {{ port.bus.width() }}{% endfor %};
  wire [STATUS_BITS-1:0] status = {s_axis_tready, m_axis_tvalid{% for port in status() %}, {{ port.name }}{% endfor %}};

  // All that must hold still while a beat is stalled. Counts matter only at a block's end.
  wire block_ends = {% if spec.packed && core == Core::Decoder %}stat_valid{% else %}m_axis_tlast{% endif %};
  wire [OUT_BITS-1:0] beat = {
{%- for port in beat.given.iter().rev() %}
      {% if Self::is_count(port) %}block_ends ? {{ port.name }} : {{ port.bus.zero() }}{% else %}{{ port.name }}{% endif %}{% if !loop.last %},{% endif %}
{%- endfor %}
  };

  // The high bit of each row shows that it was read.
  reg [IN_BITS:0] inputs[0:INPUTS-1];
  // What a beat must be, and above that a mask of the bits that are specified.
  reg [2*OUT_BITS:0] outputs[0:OUTPUTS-1];
  // A block's number, a rule, two beats, and the least and the most clocks from the one to the other.
  reg [6*32:0] deadlines[0:DEADLINES-1];
  // The clock at which each beat moved: those in, then those out.
  integer moved_at[0:INPUTS+OUTPUTS-1];

  // The scenario. valid and ready are chances in 100; a sink with ready = 0 waits to see tvalid.
  // The source stops for `rest` clocks at a time, and the sink for `pause`. clear is the chance of stat_clear.
  reg [8*40-1:0] scenario;
  integer inputs_end, outputs_due, outputs_end, deadlines_end;
  integer valid, ready, rest, pause, clear, reset_for, stop_at, quiet;

  reg [IN_BITS-1:0] offer;
  reg [OUT_BITS-1:0] wanted, specified, stalled_beat;
  reg [STATUS_BITS+OUT_BITS-1:0] settled;
  reg [8*120-1:0] reason;
  reg [31:0] noise;
  reg stalled, taken, resting, paused, reporting, over;
  integer number, next_in, next_out, next_deadline, clock, frame, frame_beat, waited, checked;

  task fail(input [8*120-1:0] why);
    begin
      $display("FAIL {{ ports.module }}, %0s, {% if spec.packed %}packet{% else %}block{% endif %} %0d, clock %0d, seed {{ seed }}: %0s", scenario, frame, clock, why);
      $fatal(1);
    end
  endtask

  // Fails if a port differs that has `items` symbols, or one number, from bit `low` of the beat up.
  task report_mismatch(input [8*16-1:0] port, input integer low, items, bits);
    reg [255:0] got, want;
    integer item;
    for (item = 0; item < items; item = item + 1) begin
      got  = (beat & specified) >> low + item * bits & ~({256{1'b1}} << bits);
      want = wanted >> low + item * bits & ~({256{1'b1}} << bits);
      if (got !== want) begin
        if (port == "m_axis_tdata") $sformat(reason, "symbol %0d", frame_beat * items + item);
        else if (items > 1) $sformat(reason, "lane %0d of %0s", item, port);
        else reason = port;
        $sformat(reason, "%0s is %0d, but the model has %0d", reason, got, want);
{%- if recording.is_some() %}
        // The run goes on, since the user wants to see all that the core gives.
        $display("FAIL {{ ports.module }}, {% if spec.packed %}packet{% else %}block{% endif %} %0d, clock %0d: %0s", frame, clock, reason);
{%- else %}
        fail(reason);
{%- endif %}
      end
    end
  endtask
{%- if let Some(recording) = recording %}
{%- include "bench/sample.v" %}
{%- endif %}

  task check_beat;
    begin
{%- if recording.is_some() %}
      $display("{{ GIVEN }}%b", m_axis_tdata);
{%- endif %}
      {specified, wanted} = outputs[next_out];
      if ((beat & specified) !== wanted) begin
{%- for (port, low) in given_places() %}
{%- let items = Self::items(spec, port) %}
        report_mismatch("{{ port.name }}", {{ low }}, {{ items }}, {{ port.bus.width() / items }});
{%- endfor %}
      end
      moved_at[INPUTS+next_out] = clock;
      next_out = next_out + 1;
      checked = checked + 1;
      frame = frame + m_axis_tlast;
      frame_beat = m_axis_tlast ? 0 : frame_beat + 1;
    end
  endtask

  task check_deadline;
    integer late_frame, rule, first, second, least, most, took;
    begin
      {late_frame, rule, first, second, least, most} = deadlines[next_deadline];
      took = moved_at[second] - moved_at[first];
      if (took < least || took > most) begin
        case (rule)
{%- for name in Rule::NAMES %}
          {{ loop.index0 }}: reason = "{{ name }}";
{%- endfor %}
        endcase
        {frame, clock} = {late_frame, moved_at[second]};
        if (least == most) $sformat(reason, "%0s is %0d, but should be %0d", reason, took, most);
        else $sformat(reason, "%0s is %0d, but should be at most %0d", reason, took, most);
        fail(reason);
      end
    end
  endtask
{%- if has_events() %}
{% include "bench/events.v" %}
{%- endif %}
{%- if !fifos.is_empty() %}
{% include "bench/fifos.v" %}
{%- endif %}

  // One clock. Those before clock 0 are a reset, in which the source may offer its first beat in vain.
  task tick;
    begin
{%- if spec.async_reset %}
      if (clock <= -RELEASE_EDGES) begin
        rst_n = 0;
        #1;
        if (is_active !== 0{% if ports.has("stat_dropped") %} || stat_dropped !== 0{% endif %}{% if ports.has("stat_fault") %} || stat_fault !== 0{% endif %}) fail("an output is not low while rst_n is");
        rst_n = clock == -RELEASE_EDGES;  // the shortest reset is one that no edge sees
        #1;
      end
{%- else %}
      if (rst && is_active !== 0) fail("tready or tvalid is not low after a reset");
{%- endif %}
      settled = {status, beat};
      noise = noise * 32'd1664525 + 32'd1013904223;
      rst = clock < 0;
      resting = rest != 0 && clock % (rest + BEATS / 2 + 1) > BEATS / 2;
      paused = pause != 0 && clock % (pause + pause / 2) < pause;
      if (rst) s_axis_tvalid = {% if recording.is_some() %}0{% else %}noise[31:30] != 0{% endif %}{% if spec.async_reset %} && !rst_n{% endif %};
      else if (taken || !s_axis_tvalid)
        s_axis_tvalid = next_in < inputs_end && !resting && noise[31:22] % 100 < valid;
      if (s_axis_tvalid) offer = inputs[next_in];
{%- if recording.is_some() %}
      else offer = 0;
{%- else %}
      else offer = noise[11] ? {IN_BITS{1'bx}} : noise[10] ? ~{IN_BITS{1'b0}} : 0;
{%- endif %}
      { {%- for port in beat.taken.iter().rev() %}{{ port.name }}{% if !loop.last %}, {% endif %}{% endfor -%} } = offer;
      m_axis_tready = !paused && (ready == 0 ? stalled : noise[21:12] % 100 < ready);
{%- if ports.has("stat_clear") %}
      noise = noise * 32'd1664525 + 32'd1013904223;
      stat_clear = noise[31:22] % 100 < clear;
{%- endif %}
      #5;
      if (settled !== {status, beat}) fail("an output follows an input within a clock");
{%- if recording.is_some() %}
      sample;
{%- endif %}
      taken = !rst && s_axis_tvalid && s_axis_tready;
      if (!rst) begin
        if (^status === 1'bx || (m_axis_tvalid && ^beat === 1'bx)) fail("an output is X");
{%- if ports.has("stat_fault") %}
        if (stat_fault) fail("stat_fault is high, but nothing was upset");
{%- endif %}
        if (stalled && (!m_axis_tvalid || beat !== stalled_beat)) fail("a stalled beat changed");
        if (m_axis_tvalid && next_out >= outputs_end) fail("a beat came that belongs to no block");
        if (m_axis_tvalid && m_axis_tready) check_beat;
        if (taken) moved_at[next_in] = clock;
        waited = taken || (m_axis_tvalid && m_axis_tready) ? 0 : waited + !(paused || resting);
        if (waited > PATIENCE) fail("the core hangs");
      end
      if (reporting && clock % {% if timing.is_slower_than(1024) %}256{% else %}16{% endif %} == 0) begin
        $display("progress {{ ports.module }} %0d", next_out);
        $fflush;
      end
      next_in = next_in + taken;
{%- if has_events() %}
      follow_events;
{%- endif %}
{%- if !fifos.is_empty() %}
`ifdef {{ WATCH_FIFOS }}
      watch_fifos;
`endif
{%- endif %}
      stalled = !rst && m_axis_tvalid && !m_axis_tready;
      stalled_beat = beat;
      clk = 1;
      #5 clk = 0;
    end
  endtask

  task choose(input [8*40-1:0] name, input integer in, due, out, timing, source, sink, gap, stall, clear_chance, reset, stop, drains);
    begin
      scenario = name;
      {inputs_end, outputs_due, outputs_end, deadlines_end} = {in, due, out, timing};
      {valid, ready, rest, pause, clear, reset_for, stop_at} = {source, sink, gap, stall, clear_chance, reset, stop};
      quiet = drains ? LATENCY + PERIOD + 4 : 0;
    end
  endtask

  initial begin
    {passed, clk, rst, s_axis_tvalid, stalled, taken} = 0;
    {next_in, next_out, next_deadline, clock, frame, checked} = 0;
{%- if spec.async_reset %}
    rst_n = 1;
{%- endif %}
    noise = 32'd{{ noise_seed }};
    reporting = $test$plusargs("progress");
    scenario = "start";
{%- for port in ports.list if port.signal.name != "clk" && !port.signal.name.starts_with("rst") %}
    if ($bits(dut.{{ port.signal.name }}) != {{ port.signal.bus.width() }}) fail("other ports: {{ port.signal.name }} should have width {{ port.signal.bus.width() }}");
{%- endfor %}
    inputs[INPUTS-1] = 0;
    outputs[OUTPUTS-1] = 0;
    deadlines[DEADLINES-1] = 0;
    $readmemh("{{ inputs.name }}", inputs);
    $readmemh("{{ outputs.name }}", outputs);
    $readmemh("{{ timing_name() }}", deadlines);
    if ({inputs[INPUTS-1][IN_BITS], outputs[OUTPUTS-1][2*OUT_BITS], deadlines[DEADLINES-1][6*32]} !== 3'b111)
      fail("a vector file is missing or cut short");
{%- if has_events() %}
    next_event = 0;
    events[EVENTS-1] = 0;
    $readmemh("{{ events_name() }}", events);
    if (events[EVENTS-1][2*32] !== 1'b1) fail("a vector file is missing or cut short");
{%- endif %}
    #1;
    if ($test$plusargs("zeros") && is_active !== 0)
      fail("tready or tvalid is high at power-up, where registers start as zeros");

    for (number = 0; number < {{ plays.len() }}; number = number + 1) begin
      case (number)
        // The name; where its rows end in the files; valid, ready, rest, pause, clear, reset_for, stop_at, drains.
{%- for play in plays %}
{%- let s = play.scenario %}
        {{ loop.index0 }}: choose("{{ s.name }}", {{ play.inputs_end }}, {{ play.outputs_due }}, {{ play.outputs_end }}, {{ play.deadlines_end }}, {{ s.valid }}, {{ s.ready }}, {{ s.rest }}, {{ s.pause }}, {{ s.clear }}, {{ s.reset_for }}, {{ s.stop_at }}, {{ u8::from(*s.drains) }});
{%- endfor %}
      endcase
      {frame_beat, waited, over} = 0;
      frame = 1;
{%- if spec.async_reset %}
      if (reset_for != 0) reset_for = reset_for - 1 + RELEASE_EDGES;
{%- endif %}
      for (clock = -reset_for; !over; clock = clock + 1) begin
        tick;
        if (next_in == inputs_end && next_out >= outputs_due) quiet = quiet - 1;
        over = stop_at == 0 ? quiet < 0 : clock + 1 == stop_at;
      end
{%- if ports.has("stat_histogram") %}
      if (stop_at == 0) check_histogram(1);
{%- endif %}
      while (next_deadline < deadlines_end) begin
        check_deadline;
        next_deadline = next_deadline + 1;
      end
      next_in  = inputs_end;
      next_out = outputs_end;
    end
    $display("checked {{ ports.module }} %0d", checked);
    passed = 1;
  end
endmodule
