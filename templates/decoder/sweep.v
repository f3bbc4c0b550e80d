// Says which beat of the block the Chien registers hold. A sweep starts the clock after load,
// and between sweeps the counter rests at the last beat.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire load,
{%- if let Some(length) = cx.length() %}
    input  wire {{ length }} length,
{%- endif %}
    output reg  active_q,
    output wire advance,  // the next beat belongs to a codeword that is already loaded
    output wire first_row,  // this beat begins a codeword
{%- if cx.spec.interleave > 1 %}
    output wire final_row,  // this beat ends a codeword
{%- endif %}
    output wire {{ cx.lanes() }} live,  // the lanes that lie within the codeword
    output wire emit,  // this beat is sent on
    output wire pass,  // and so is a later one, so it need not wait for the verdict
    output wire last  // the block's last beat
);
{{ counter }}

  always @(posedge clk) begin
    if (run) active_q <= load || !at_last;
    if (rst) active_q <= 1'b0;
  end
{%- if let Some(length) = cx.length() %}

  reg {{ length }} left_q;  // symbols from this one to the end of the shortened block
  always @(posedge clk) if (run && (load || |live)) left_q <= load ? length : left_q - {{ length.one() }};
  wire kept = left_q > {{ length.decimal(*dropped) }};
  wire kept_with_more = kept && left_q != {{ length.decimal(dropped + 1) }};
  assign live = left_q != {{ length.zero() }};
{%- else %}

  assign live = {{ live }};
{%- endif %}
  assign advance = going_on;
  assign first_row = in_first_row;
{%- if cx.spec.interleave > 1 %}
  assign final_row = in_final_row;
{%- endif %}
  assign emit = active_q && kept;
  assign pass = {% if cx.length().is_some() %}active_q && {% endif %}kept_with_more;
  assign last = active_q && at_last;
endmodule
