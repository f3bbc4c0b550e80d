{#- In:     clk, rst, run, in
    Out:    [out_q], [out], [upset]
    Wires:  [word] -#}
// A delay of {{ clocks }} clocks of run in a RAM, whose read pointer trails its write pointer.
{{ module }}
{%- if let Some(taps) = pointer.taps() %}
  localparam {{ pointer.bus }} TAPS = {{ taps }};  // the bits that are fed back: the pointers are LFSRs
{%- endif %}
  localparam {{ pointer.bus }} FIRST = {{ pointer.start() }};
  localparam {{ pointer.bus }} AHEAD = {{ pointer.after(*lead) }};  // {{ lead }} steps after FIRST

  reg {{ pointer.bus }} write_q, read_q;
  always @(posedge clk) begin
    if (run) begin
      write_q <= {{ pointer.next("write_q") }};
      read_q <= {{ pointer.next("read_q") }};
    end
    if (rst) begin
      write_q <= AHEAD;
      read_q <= FIRST;
    end
  end
{%- if is_guarded %}

  // A flipped bit of a pointer would change the delay for good, so they have a parity bit.
  reg parity_q, upset_q;
  always @(posedge clk) begin
    if (run) parity_q <= ^{ {{- pointer.next("write_q") }}, {{ pointer.next("read_q") -}} };
    upset_q <= ^{write_q, read_q, parity_q};
    if (rst) {parity_q, upset_q} <= {^{AHEAD, FIRST}, 1'b0};
  end
{%- endif %}
{{ module.instances() }}
{%- if cleared %}

  reg filled_q;  // the word was written after the last reset
  always @(posedge clk) begin
    if (run) out_q <= filled_q ? word : {{ word.zero() }};
    if (run && read_q == AHEAD) filled_q <= 1'b1;
    if (rst) begin
      filled_q <= 1'b0;
      out_q <= {{ word.zero() }};
    end
  end
{%- else if registered %}

  always @(posedge clk) if (run) out_q <= word;  // a block RAM's output is too slow for any logic
{%- endif %}
{{- module.end() }}
