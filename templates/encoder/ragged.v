// Long division for a message that may end in any lane. A codeword is its quotient times the
// generator, and the quotient stops where the message does, so the lanes after that give parity.
module {{ module }} (
{% include "encoder/coder_ports.v" %}
    output reg  out_valid,
    output reg  {{ cx.beat }} out_data
);
  reg {{ product }} carried_q;  // what earlier beats add to this one and to those after it
  wire {{ product }} carried = in_first ? {{ product.zero() }} : carried_q;
  wire {{ cx.beat }} quotient = {{ gate.apply("in_message", &format!("divide(in_data ^ carried{})", self.cx.beat)) }};
  wire {{ product }} product = carried ^ times_generator(quotient);

  always @(posedge clk) begin
    if (run && in_valid) carried_q <= product >> {{ cx.beat.width() }};
    if (run) begin
      out_valid <= in_valid;
      out_data <= product{{ cx.beat }};
    end
    if (rst) out_valid <= 1'b0;
  end

{{ divide }}

{{ multiply }}
{{- gate }}
endmodule
