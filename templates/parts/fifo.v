{#- In:     clk, rst, [run], push, in, [commit], [rewind], pop
    Out:    out, [level_q], [upset] -#}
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
  always @(posedge clk) pushed_q <= push && !rst;
{%- endif %}
{%- if module.has("level_q") %}

  wire {{ level.named("level_d") }} = {{ grows }} == pop ? level_q : level_q + ({{ grows }} ? {{ level.one() }} : {{ level.ones() }});
  always @(posedge clk) level_q <= rst ? {{ level.zero() }} : level_d;
{%- endif %}
{%- if is_guarded %}

  // A flipped bit of a pointer would spoil every later word, so each has a parity bit.
  reg write_parity_q, read_parity_q, upset_q;
{%- if module.has("level_q") %}
  reg level_parity_q;
  always @(posedge clk) level_parity_q <= ^{level_d{% if settles %}, push{% endif %}} && !rst;
  wire level_is_odd = ^{level_q{% if settles %}, pushed_q{% endif %}, level_parity_q};
{%- endif %}
  always @(posedge clk) begin
    if (push) write_parity_q <= ^({{ pointer.next("write_q") }});
{%- if rewinds %}
    if (rewind) write_parity_q <= ^committed_q;
{%- endif %}
    if (pop) read_parity_q <= ^({{ pointer.next("read_q") }});
    upset_q <= ^{write_q, write_parity_q, read_q, read_parity_q}{% if module.has("level_q") %} || level_is_odd{% endif %};
    if (rst) {write_parity_q, read_parity_q, upset_q} <= {^FIRST, ^FIRST, 1'b0};
  end
{%- endif %}
{{ module.end() }}
