  localparam int LANES = {{ spec.lanes }};
  localparam int LANE_BITS = $bits(s_axis_tdata) / LANES;
  // Clocks with no beat out, after which the core is taken to hang.
  localparam int PATIENCE = 10 * (LATENCY + {{ core.timing.period }} + 100);
{%- if !core.ports.has("s_axis_tready") %}

  wire s_axis_tready = 1;
  logic m_axis_tready = 1;
{%- endif %}

  initial board.draw_blocks();
  always #5 clk <= !clk;
{%- if spec.async_reset %}
  // rst also covers the three edges after rst_n has risen, which may count as a reset.
  logic [3:0] resets = '1;
  wire rst = resets[0];
  always @(posedge clk) {rst_n, resets} <= {2'b10, resets[3:1]};
{%- else %}
  always @(posedge clk) rst <= 0;
{%- endif %}

  // The source, which pauses at random. An endless packet goes on with zeros.
  always @(posedge clk)
    if (!rst && (!s_axis_tvalid || s_axis_tready)) begin
      automatic bit offers = $urandom_range(4) != 0 && (board.sent.size() > 0 || PACKED && NO_STALL);
      automatic logic [LANES*LANE_BITS-1:0] data = 0;
      automatic logic [LANES-1:0] erased = 0;
      automatic sent_t next = 0;
      automatic int used = 0;
      while (offers && used < LANES && !next.last && board.sent.size() > 0) begin
        next = board.sent.pop_front();
        data[used*LANE_BITS+:M] = next.symbol;
        erased[used+:1] = next.erased;
        used++;
      end
      s_axis_tvalid <= offers;
      s_axis_tdata <= data;
{%- if core.ports.has("s_axis_tlast") %}
      s_axis_tlast <= next.last;
{%- endif %}
{%- if core.ports.has("s_axis_tkeep") %}
      s_axis_tkeep <= ~({$bits(s_axis_tkeep){1'b1}} << used * $bits(s_axis_tkeep) / LANES);
{%- endif %}
{%- if core.ports.has("s_axis_tuser") %}
      s_axis_tuser <= erased;
{%- endif %}
{%- if core.ports.has("cfg_parity") %}
      cfg_parity <= $bits(cfg_parity)'(next.parity);
{%- endif %}
    end

  // The sink, which stalls at random where it may.
  int idle = 0;
  bit is_done = 0;
  always @(posedge clk)
    if (!rst && !is_done) begin
      m_axis_tready <= NO_STALL || $urandom_range(4) != 0;
      idle <= m_axis_tvalid ? 0 : idle + 1;
      if (idle > PATIENCE) $fatal(1, "FAIL %s: block %0d does not come out", board.core, board.checked + 1);
      if (m_axis_tvalid && m_axis_tready) begin
        automatic due_t wanted = 0;
        for (int lane = 0; lane < LANES && !wanted.last && board.due.size() > 0; lane++) begin
{%- if core.ports.has("stat_failed") %}
          wanted = board.check(m_axis_tdata[lane*LANE_BITS+:M], stat_failed, 32'(stat_corrected));
{%- else if core.decodes %}
          wanted = board.check(m_axis_tdata[lane*LANE_BITS+:M], m_axis_tuser, 32'(stat_corrected));
{%- else %}
          wanted = board.check(m_axis_tdata[lane*LANE_BITS+:M], 0, 0);
{%- endif %}
{%- if core.ports.has("stat_start") %}
          board.compare("stat_start", 64'(1'(stat_start >> lane)), 64'(wanted.starts_block));
{%- endif %}
{%- if core.ports.has("stat_bad") %}
          board.compare("stat_bad", 64'(1'(stat_bad >> lane)), 64'(wanted.is_bad));
{%- endif %}
        end
{%- if core.ports.has("m_axis_tlast") %}
        board.compare("tlast", 64'(m_axis_tlast), 64'(wanted.last));
{%- endif %}
        if (board.due.size() == 0) is_done <= 1;
      end
    end
{%- if core.ports.has("stat_dropped") %}

  // Every block that is sent is whole.
  always @(posedge clk) if (!rst) board.compare("stat_dropped", 64'(stat_dropped), 0);
{%- endif %}
{%- if core.ports.has("stat_fault") %}

  always @(posedge clk) if (!rst) board.compare("stat_fault", 64'(stat_fault), 0);
{%- endif %}

  initial begin
    wait (is_done);
{%- if core.ports.has("stat_histogram") %}
    repeat (LATENCY) @(posedge clk);
    // The zeros with which an endless packet goes on are counted too, in counter 0.
    for (int j = PACKED && NO_STALL ? 1 : 0; j < COUNTERS; j++) begin
      automatic logic [63:0] due = 64'(board.due_in(j)), counter_limit = 64'({ {{- spec.histogram }}{1'b1}});
      board.compare("a counter of stat_histogram", 64'(stat_histogram[j*{{ spec.histogram }}+:{{ spec.histogram }}]), due < counter_limit ? due : counter_limit);
    end
{%- endif %}
    board.report();
    passed = 1;
  end
