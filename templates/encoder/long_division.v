{#- In:     clk, rst, run, in_valid, in_data, in_message, in_first
    Out:    out_valid_q, out_data_q
    Wires:  quotient_in, quotient, product_in -#}
// Long division for a message that may end in any lane. A codeword is its quotient times the
// generator, and the quotient stops where the message does, so the lanes after that give parity.
{{ module }}
  reg {{ product }} carried_q;  // what earlier beats add to this one and to those after it
  wire {{ product }} carried = in_first ? {{ product.zero() }} : carried_q;
{{ module.instances() }}
  assign quotient_in = in_data ^ carried{{ beat }};
  assign product_in = {{ module.only_lanes(beat, "in_message", "quotient") }};
  wire {{ product }} sum = carried ^ product;

  always @(posedge clk) begin
    if (run && in_valid) carried_q <= sum >> {{ beat.count }} * M;
    if (run) begin
      out_valid_q <= in_valid;
      out_data_q <= sum{{ beat }};
    end
    if (rst) out_valid_q <= 1'b0;
  end
{{- module.end() }}
