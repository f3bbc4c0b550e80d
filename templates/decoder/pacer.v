// Gathers a word for each of the block's {{ words }} codewords, then gives one out every {{ text::counted(*interval, "clock") }}.
// Each word has left before the next block overwrites it.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
{%- for signal in signals %}
    input  wire {{ signal.prefixed("in_") }},
{%- endfor %}
{%- if rejects %}
    input  wire in_truncated,  // with the last word: reject them all
{%- endif %}
{%- for signal in signals %}
    output wire {{ signal.prefixed("out_") }},
{%- endfor %}
    output reg  valid_q
);
  reg busy_q;

{{ writer }}

{{ timer }}

{{ reader }}

  (* no_rw_check *) reg {{ word }} ram{{ writer.sequence.words() }};
  reg {{ word }} word_q;
  always @(posedge clk) begin
    if (run && in_valid) ram[write_q] <= {{ Signal::concat(signals, "in_") }};
    if (run) begin
      word_q <= ram[read_q];
      valid_q <= busy_q && turn_starts;
      busy_q <= (in_valid && last_write) || (busy_q && !(last_read && turn_ends));
    end
    if (rst) begin
      valid_q <= 1'b0;
      busy_q <= 1'b0;
    end
  end
{%- if rejects %}

  reg truncated_q;
  wire word_rejected;
  always @(posedge clk) if (run && in_valid && last_write) truncated_q <= in_truncated;
  assign {{ unpacked() }} = word_q;
  assign out_rejected = word_rejected || truncated_q;
{%- else %}
  assign {{ unpacked() }} = word_q;
{%- endif %}
endmodule
