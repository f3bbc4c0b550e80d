// The LFSR that divides by the generator. The feedback is stored as it comes and only
// then multiplied by the taps, which keeps the taps and the input off one path.
{%- if interleave > 1 %}
// The state is {{ interleave }} steps deep, so that the interleaved codewords take turns.
{%- endif %}
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire step,
    input  wire restart,  // this step forgets the remainder so far
    input  wire {{ fed }} feedback,
{%- if bypassed %}
    input  wire {{ whole }} bypass,  // the share of the lanes that need no feedback
{%- endif %}
    output wire {{ fed }} leading  // the highest terms of the remainder so far
);
  reg {{ fed }} feedback_q;
{%- if let Some(rest) = rest %}
  reg {{ rest }} rest_q;
{%- endif %}
{%- if bypassed %}
  reg {{ whole }} bypass_q;
{%- endif %}
{{ recall }}

  wire {{ whole }} remainder = {{ remainder }};
  assign leading = remainder{{ fed }};

  always @(posedge clk) begin
    if (step) begin
      feedback_q <= feedback;
{%- if let Some(rest) = rest %}
      rest_q <= restart ? {{ rest.zero() }} : remainder[{{ whole.top() }}:{{ fed.width() }}];
{%- endif %}
{%- if bypassed %}
      bypass_q <= bypass;
{%- endif %}
    end
  end
{%- if !recall.uses_reset() %}

  wire unused_rst = rst;
{%- endif %}
{%- if rest.is_none() %}
  wire unused_restart = restart;
{%- endif %}

{{ reduce }}
endmodule
