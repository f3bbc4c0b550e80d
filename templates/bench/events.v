
  // What the decoder owes apart from its beats. A row has the beat in that causes an event, and
  // the number of a codeword's counter, or DROPPED. No beat reaches the last row.
  localparam EVENTS = {{ events.len() + 1 }}, DROPPED = {{ DROPPED }};
  reg [2*32:0] events[0:EVENTS-1];
  integer next_event;
{%- if ports.has("stat_dropped") %}
  integer drops_owed, drop_waited;

  task check_drops;
    begin
      if (stat_dropped && drops_owed == 0) fail("stat_dropped is high, but no block was cut short");
      drop_waited = drops_owed == 0 || stat_dropped ? 0 : drop_waited + 1;
      drops_owed  = drops_owed - stat_dropped;
      if (drop_waited > LATENCY + PERIOD) fail("a block was cut short, but stat_dropped stays low");
    end
  endtask
{%- endif %}
{%- if ports.has("stat_histogram") %}
{%- let histogram = self::histogram_bus(spec) %}

  // No rule says in which clock a codeword is counted. So each counter is held between bounds,
  // which meet once the core is idle. Of the codewords that have `entered` since the reset, stat_clear
  // has taken away at least `cleared_least` and at most `cleared_most`: a full counter hides how many.
  localparam COUNTERS = {{ histogram.count }}, COUNT_BITS = {{ histogram.unit }};
  reg [64:0] entered[0:COUNTERS-1], cleared_least[0:COUNTERS-1], cleared_most[0:COUNTERS-1];
  reg [COUNTERS*COUNT_BITS-1:0] counted;  // what the last edge had to keep

  task check_histogram(input is_idle);
    reg [COUNT_BITS-1:0] count;
    integer j;
    begin
      if (is_idle || stat_clear || stat_histogram !== counted)
        for (j = 0; j < COUNTERS; j = j + 1) begin
          count  = stat_histogram[j*COUNT_BITS+:COUNT_BITS];
          reason = 0;
          if (count < counted[j*COUNT_BITS+:COUNT_BITS]) reason = "it fell without stat_clear";
          else if (count + cleared_least[j] > entered[j])
            $sformat(reason, "the model has at most %0d", entered[j] - cleared_least[j]);
          else if (is_idle && !(&count) && count + cleared_most[j] < entered[j])
            $sformat(reason, "the model has at least %0d", entered[j] - cleared_most[j]);
          if (reason != 0) begin
            $sformat(reason, "counter %0d of stat_histogram is %0d, but %0s", j, count, reason);
            fail(reason);
          end
          if (stat_clear && !is_idle) begin
            cleared_least[j] = cleared_least[j] + count;
            cleared_most[j]  = &count ? entered[j] : cleared_most[j] + count;
          end
        end
      if (!is_idle) counted = stat_clear ? 0 : stat_histogram;
    end
  endtask
{%- endif %}

  // Checks what the core shows before an edge, and then takes note of what that edge causes.
  task follow_events;
    integer cause, what;
    begin
{%- if ports.has("stat_dropped") %}
      if (!rst) check_drops;
{%- endif %}
{%- if ports.has("stat_histogram") %}
      if (!rst) check_histogram(0);
{%- endif %}
      {cause, what} = events[next_event];
      while (cause < next_in) begin
{%- if ports.has("stat_dropped") %}
        if (what == DROPPED) drops_owed = drops_owed + 1;
{%- endif %}
{%- if ports.has("stat_histogram") %}
        if (what != DROPPED) entered[what] = entered[what] + 1;
{%- endif %}
        next_event = next_event + 1;
        {cause, what} = events[next_event];
      end
      if (rst) begin
{%- if ports.has("stat_dropped") %}
        {drops_owed, drop_waited} = 0;
{%- endif %}
{%- if ports.has("stat_histogram") %}
        counted = 0;
        for (what = 0; what < COUNTERS; what = what + 1) begin
          entered[what] = 0;
          cleared_least[what] = 0;
          cleared_most[what] = 0;
        end
{%- endif %}
      end
    end
  endtask
