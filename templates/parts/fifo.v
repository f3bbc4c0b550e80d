{#- In:     clk, rst, [run], push, in, [commit], [rewind], pop
    Out:    out, [level_q] -#}
// {{ purpose }}
// This FIFO never holds more than {{ depth }} words and is never popped empty, so it needs no flags.
{{ module }}
{%- if let Some(taps) = pointer.taps() %}
  localparam {{ pointer.bus }} TAPS = {{ taps }};  // the bits that are fed back: the pointers are LFSRs
{%- endif %}
  localparam {{ pointer.bus.named("FIRST") }} = {{ pointer.start() }};

  reg {{ pointer.bus.named("write_q") }}, read_q;
{%- if rewinds %}
  reg {{ pointer.bus.named("committed_q") }};
  always @(posedge clk) begin
    if (push && commit) committed_q <= {{ pointer.next("write_q") }};
    if (rst) committed_q <= FIRST;
  end
{% endif %}
  always @(posedge clk) begin
    if (push) write_q <= {{ pointer.next("write_q") }};
{%- if rewinds %}
    if (rewind) write_q <= committed_q;
{%- endif %}
    if (pop) read_q <= {{ pointer.next("read_q") }};
    if (rst) begin
      write_q <= FIRST;
      read_q <= FIRST;
    end
  end
{%- if settles %}

  reg pushed_q;  // a word counts a clock late, when the RAM is sure to show it
  always @(posedge clk) begin
    pushed_q <= push && !rst;
    if (pushed_q != pop) level_q <= level_q + (pushed_q ? {{ level.one() }} : {{ level.ones() }});
    if (rst) level_q <= {{ level.zero() }};
  end
{%- else if module.has("level_q") %}

  always @(posedge clk) begin
    if (push != pop) level_q <= level_q + (push ? {{ level.one() }} : {{ level.ones() }});
    if (rst) level_q <= {{ level.zero() }};
  end
{%- endif %}
{{ module.end() }}
