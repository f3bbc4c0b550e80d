// Input register. After an early tlast it takes nothing more and makes up the block's full
// length with zeros, so every later stage sees whole blocks.
{%- if cx.length().is_some() %}
// Those zeros only shift a shortened codeword, and a cyclic shift is still a codeword.
{%- endif %}
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire will_run,
    input  wire in_valid,
    output wire in_ready,
    input  wire in_last,
    input  wire {{ cx.beat() }} in_data,
{%- if cx.spec.erasures %}
    input  wire {{ cx.lanes() }} in_erased,
    output reg  {{ cx.lanes() }} erased_q,
{%- endif %}
{%- if let Some(length) = cx.length() %}
    output reg  {{ length }} length_q,  // with the last beat: symbols in the block
{%- endif %}
    output reg  moving_q,  // there is a beat and run is high, as one register for a wide enable
    output reg  first_q,  // this beat begins a codeword
    output reg  final_q,  // this beat ends a codeword
    output reg  truncated_q,  // with the last beat: the block was too short
    output reg  {{ cx.beat() }} data_q
);
  reg padding_q, valid_q;
  wire offered = in_valid || padding_q;
  wire valid_d = run ? offered : valid_q;
  // A reset counts as a step, which saves a gate where flip-flops reset only while enabled.
  wire step = rst || (run && offered);
  assign in_ready = run && !padding_q;

{{ counter }}

  always @(posedge clk) begin
    if (step) begin
      padding_q <= !last && (padding_q || in_last);
      first_q <= first_row;
      final_q <= final_row;
{%- if let Some((data, erased)) = trimmed %}
      data_q <= padding_q ? {{ cx.beat().zero() }} : last ? {{ data }} : in_data;
{%- if cx.spec.erasures %}
      erased_q <= padding_q ? {{ cx.lanes().zero() }} : last ? {{ erased }} : in_erased;
{%- endif %}
{%- else %}
      data_q <= padding_q ? {{ cx.beat().zero() }} : in_data;
{%- if cx.spec.erasures %}
      erased_q <= padding_q ? {{ cx.lanes().zero() }} : in_erased;
{%- endif %}
{%- endif %}
{%- if let Some(length) = cx.length() %}
      if (required) truncated_q <= padding_q;
      if (required || !padding_q) length_q <= first_row ? {{ length.one() }} : length_q + {{ length.one() }};
{%- else %}
      truncated_q <= padding_q;
{%- endif %}
    end
    valid_q <= valid_d;
    moving_q <= valid_d && will_run;
    if (rst) begin
      padding_q <= 1'b0;
      valid_q <= 1'b0;
      moving_q <= 1'b0;
    end
  end
endmodule
