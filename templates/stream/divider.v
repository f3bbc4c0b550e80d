// The LFSR that divides by the generator. The feedback is registered as the sums of its
// bits that the taps share, so that the many taps are driven straight from flip-flops.
module {{ it.module }} (
    input  wire clk,
{%- if it.uses_reset %}
    input  wire rst,
{%- endif %}
    input  wire step,{% if !it.restarts %}  // also high during a reset{% endif %}
{%- if it.takes_restart() %}
    input  wire restart,  // this step forgets the remainder so far
{%- endif %}
    input  wire draining,  // the feedback counts as zero{% if !it.restarts %}; also high during a reset{% endif %}
    input  wire {{ it.fed }} feedback,
{%- if bypassed %}
    input  wire {{ it.whole }} bypass,  // what the data adds other than through the feedback
{%- endif %}
    output wire {{ it.fed }} leading  // the highest terms of the remainder so far
);
  reg {{ terms }} feedback_q;
{%- if let Some(rest) = rest %}
  reg {{ rest }} rest_q;
{%- endif %}
{%- if bypassed %}
  reg {{ it.whole }} bypass_q;
{%- endif %}
{%- if let Some(recall) = recall %}

  // The interleaved codewords take turns.
  wire {{ recall.word }} recalled;
  {{ recall }} turns (
      .clk(clk), .rst(rst), .enable(step), .in({{ state }}), .out(recalled));
{%- endif %}

  wire {{ it.whole }} remainder = reduce({% if recall.is_some() %}recalled{% else %}{{ state }}{% endif %});
  assign leading = {{ it.whole.part("remainder", 0..it.fed.count) }};
{% if !it.restarts %}
  // Shifting the parity out leaves zeros behind, so only a reset has to clear the state.
{%- endif %}
  always @(posedge clk) begin
    if (step) begin
      feedback_q <= draining ? {{ terms.zero() }} : share(feedback);
{%- if let Some(rest) = rest %}
      rest_q <= {% if it.restarts %}restart{% else %}rst{% endif %} ? {{ rest.zero() }} : {% if carry.is_some() %}!draining ? carry({{ lower() }}) : {% endif %}{{ rest.extend(&lower(), it.whole.width() - it.fed.width()) }};
{%- endif %}
{%- if bypassed %}
      bypass_q <= {% if !it.restarts %}rst ? {{ it.whole.zero() }} : {% endif %}bypass;
{%- endif %}
    end
  end

{{ share }}

{{ reduce }}
{%- if let Some(carry) = carry %}

{{ carry }}
{%- endif %}
endmodule
