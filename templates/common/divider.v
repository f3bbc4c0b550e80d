// The LFSR that divides by the generator. The feedback is registered as the sums of its
// bits that the taps share, so that the many taps are driven straight from flip-flops.
{%- if interleave > 1 %}
// The state is {{ interleave }} steps deep, so that the interleaved codewords take turns.
{%- endif %}
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire step,{% if !restarts %}  // also high during a reset{% endif %}
{%- if restarts %}
    input  wire restart,  // this step forgets the remainder so far
{%- endif %}
    input  wire draining,  // the feedback counts as zero{% if !restarts %}; also high during a reset{% endif %}
    input  wire {{ fed }} feedback,
{%- if bypassed %}
    input  wire {{ whole }} bypass,  // the share of the lanes that need no feedback
{%- endif %}
    output wire {{ fed }} leading  // the highest terms of the remainder so far
);
  reg {{ terms }} feedback_q;
{%- if let Some(rest) = rest %}
  reg {{ rest }} rest_q;
{%- endif %}
{%- if bypassed %}
  reg {{ whole }} bypass_q;
{%- endif %}
{{ recall }}

  wire {{ whole }} remainder = reduce({{ reduced }}){% if bypassed %} ^ bypass_q{% endif %};
  assign leading = remainder{{ fed }};
{% if !restarts %}
  // Shifting the parity out leaves zeros behind, so only a reset has to clear the state.
{%- endif %}
  always @(posedge clk) begin
    if (step) begin
      feedback_q <= draining ? {{ terms.zero() }} : share(feedback);
{%- if let Some(rest) = rest %}
      rest_q <= {% if restarts %}restart{% else %}rst{% endif %} ? {{ rest.zero() }} : remainder[{{ whole.top() }}:{{ fed.width() }}];
{%- endif %}
{%- if bypassed %}
      bypass_q <= {% if !restarts %}rst ? {{ whole.zero() }} : {% endif %}bypass;
{%- endif %}
    end
  end
{%- if !uses_reset() %}

  wire unused_rst = rst;
{%- endif %}
{%- if restarts && rest.is_none() %}
  wire unused_restart = restart;
{%- endif %}

{{ share }}

{{ reduce }}
endmodule
