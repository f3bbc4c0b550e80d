module {{ ports.module }}_tb (
    output reg passed
);
  localparam LANES = {{ spec.lanes }}, SYMBOL = {{ ports.tdata.unit }}, DATA = LANES * SYMBOL;
  localparam CODEWORDS = {{ spec.interleave }}, COUNT = {{ corrected.width() }};
  localparam LATENCY = {{ latency }}, PERIOD = {{ spec.clocks_per_block() }};
  localparam INPUTS = {{ inputs.words }}, OUTPUTS = {{ outputs.words }};
  // Clocks with a willing sink and no beat in or out, after which the core has hung.
  localparam PATIENCE = 4 * (LATENCY + PERIOD) + 200;
{% for port in ports.list %}
  {% if port.is_input %}reg {% else %}wire {% endif %}{{ port.signal }};
{%- endfor %}
  {{ ports.module }} dut (
{%- for port in ports.list %}
      .{{ port.signal.name }}({{ port.signal.name }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );

  // All that must hold still while a beat is stalled.
  wire [{{ ports.beat_width() - 1 }}:0] beat = {{ ports.beat() }};

  // The high bit of a vector shows that it was read.
  reg [DATA+LANES+1:0] inputs[0:INPUTS-1];
  reg [DATA+2*LANES+CODEWORDS+COUNT+1:0] outputs[0:OUTPUTS-1];
  reg [DATA-1:0] want_data;
  reg [LANES-1:0] erased, specified, want_keep;
  reg [CODEWORDS-1:0] want_failed;
  reg [COUNT-1:0] want_corrected;
  reg want_last, present;

  reg [8*40-1:0] scenario;
  reg [{{ ports.beat_width() + 1 }}:0] settled;
  reg [{{ ports.beat_width() - 1 }}:0] stalled_beat;
  reg [31:0] noise;
  reg stalled, taken, paused, reporting;
  integer next_in, next_out, clock, block, block_beat, waited, due, checked, lane;

  task fail(input [8*72-1:0] reason);
    begin
      $display("FAIL {{ ports.module }}, %0s, block %0d, clock %0d, seed {{ seed }}: %0s", scenario, block, clock, reason);
      $fatal(1);
    end
  endtask

  task compare(input [8*24-1:0] what, input [63:0] got, input [63:0] wanted);
    reg [8*72-1:0] reason;
    begin
      if (got !== wanted) begin
        $sformat(reason, "%0s is %0d, but the model has %0d", what, got, wanted);
        fail(reason);
      end
    end
  endtask

  task check_beat;
    reg [8*24-1:0] what;
    begin
      {present, want_corrected, want_failed, want_last, want_keep, specified, want_data} = outputs[next_out];
      for (lane = 0; lane < LANES; lane = lane + 1) begin
        if (specified[lane] && m_axis_tdata[lane*SYMBOL+:SYMBOL] !== want_data[lane*SYMBOL+:SYMBOL]) begin
          $sformat(what, "symbol %0d", block_beat * LANES + lane);
          compare(what, m_axis_tdata[lane*SYMBOL+:SYMBOL], want_data[lane*SYMBOL+:SYMBOL]);
        end
{%- if let Some(tkeep) = ports.tkeep %}
        compare("a lane's m_axis_tkeep", m_axis_tkeep[lane*{{ tkeep.unit }}+:{{ tkeep.unit }}], { {{- tkeep.unit }}{want_keep[lane]}});
{%- endif %}
      end
      compare("m_axis_tlast", m_axis_tlast, want_last);
{%- if decodes %}
      compare("m_axis_tuser", m_axis_tuser, want_last && |want_failed);
      if (want_last) compare("stat_corrected", stat_corrected, want_corrected);
{%- if spec.interleave > 1 %}
      if (want_last) compare("stat_failed", stat_failed, want_failed);
{%- endif %}
{%- endif %}
      next_out = next_out + 1;
      checked = checked + 1;
      block = block + want_last;
      block_beat = want_last ? 0 : block_beat + 1;
    end
  endtask

  // One clock, in which the source may offer a beat below inputs_end and the sink may take one.
  task tick(input integer inputs_end, outputs_end, valid, ready, input reset, timed);
    begin
      settled = {s_axis_tready, m_axis_tvalid, beat};
      noise = noise * 32'd1664525 + 32'd1013904223;
      rst = reset;
      if (taken || !s_axis_tvalid) s_axis_tvalid = next_in < inputs_end && noise[31:22] % 100 < valid;
      if (reset) s_axis_tvalid = 0;
      if (s_axis_tvalid) {present, s_axis_tlast, erased, s_axis_tdata} = inputs[next_in];
      else {s_axis_tlast, erased, s_axis_tdata} = {(DATA + LANES + 1) {noise[11] ? 1'bx : noise[10]}};
{%- if decodes && spec.erasures %}
      s_axis_tuser = erased;
{%- endif %}
      m_axis_tready = !paused && (ready == 0 ? stalled : noise[21:12] % 100 < ready);
      #5;
      taken = s_axis_tvalid && s_axis_tready;
      if (!reset) begin
        if (settled !== {s_axis_tready, m_axis_tvalid, beat}) fail("an output follows an input within a clock");
        if (^{s_axis_tready, m_axis_tvalid} === 1'bx || (m_axis_tvalid && ^beat === 1'bx)) fail("an output is X");
        if (stalled && (!m_axis_tvalid || beat !== stalled_beat)) fail("a stalled beat changed");
        if (m_axis_tvalid && next_out >= outputs_end) fail("a beat came that belongs to no block");
        if (taken && due < 0) due = clock + LATENCY;
        if (m_axis_tvalid && m_axis_tready) begin
          if (timed && block_beat == 0 && block == 0) compare("the latency", clock - due + LATENCY, LATENCY);
          if (timed && block_beat == 0) compare("the block's first clock", clock, due + block * PERIOD);
          check_beat;
        end
        waited = taken || (m_axis_tvalid && m_axis_tready) ? 0 : waited + !paused;
        if (waited > PATIENCE) fail("the core hangs");
      end
      if (reporting && clock % 16 == 0) begin
        $display("progress {{ ports.module }} %0d", next_out);
        $fflush;
      end
      next_in = next_in + taken;
      stalled = !reset && m_axis_tvalid && !m_axis_tready;
      stalled_beat = beat;
      clock = clock + 1;
      clk = 1;
      #5 clk = 0;
    end
  endtask

  // valid and ready are chances in 100; a sink with ready = 0 waits to see tvalid. The sink
  // stops for `pause` clocks at a time. A reset ends the scenario at reset_at, unless that is 0.
  integer inputs_end, outputs_end, valid, ready, pause, reset_at, quiet, number;
  reg timed, over;
  task choose(input [8*40-1:0] name, input integer last_in, last_out, source, sink, stop, reset, input is_timed, drains);
    begin
      scenario = name;
      {inputs_end, outputs_end, valid, ready, pause, reset_at} = {last_in, last_out, source, sink, stop, reset};
      timed = is_timed;
      quiet = drains ? LATENCY + PERIOD + 4 : 0;
    end
  endtask

  initial begin
    {passed, clk, s_axis_tvalid, stalled, taken, paused} = 0;
    {next_in, next_out, clock, block, checked} = 0;
    noise = 32'd{{ noise_seed }};
    reporting = $test$plusargs("progress");
    scenario = "start";
{%- for port in ports.list if port.signal.name != "clk" && port.signal.name != "rst" %}
    if ($bits(dut.{{ port.signal.name }}) != {{ port.signal.bus.width() }}) fail("other ports: {{ port.signal.name }} should have width {{ port.signal.bus.width() }}");
{%- endfor %}
    inputs[INPUTS-1] = 0;
    outputs[OUTPUTS-1] = 0;
    $readmemh("{{ inputs.name }}", inputs);
    $readmemh("{{ outputs.name }}", outputs);
    if (inputs[INPUTS-1] >> DATA + LANES + 1 !== 1 || outputs[OUTPUTS-1] >> DATA + 2 * LANES + CODEWORDS + COUNT + 1 !== 1)
      fail("a vector file is missing or cut short");
    tick(0, 0, 0, 0, 1, 0);

    for (number = 0; number < {{ plays.len() }}; number = number + 1) begin
      case (number)
        // The name, where its beats end in the two files, valid, ready, pause, reset_at, timed, drains.
{%- for play in plays %}
{%- let s = play.scenario %}
        {{ loop.index0 }}: choose("{{ s.name }}", {{ play.inputs_end }}, {{ play.outputs_end }}, {{ s.valid }}, {{ s.ready }}, {{ s.pause }}, {{ s.reset_at }}, {{ u8::from(*s.timed) }}, {{ u8::from(*s.drains) }});
{%- endfor %}
      endcase
      {clock, block, block_beat, waited, over} = 0;
      due = -1;
      while (!over) begin
        paused = pause != 0 && clock / pause % 2 == 1;
        if (next_out == outputs_end) quiet = quiet - 1;
        over = reset_at != 0 && clock == reset_at;
        tick(inputs_end, outputs_end, valid, ready, over, timed);
        if (reset_at == 0) over = next_out == outputs_end && quiet <= 0;
      end
      next_in = inputs_end;
      next_out = outputs_end;
    end
    $display("checked {{ ports.module }} %0d", checked);
    passed = 1;
  end
endmodule
