// Divides by one factor of the generator after another, so that a block may use only the first few.
// While the parity leaves, the input is whatever makes the last quotient zero: that is the parity.
module {{ module }} (
{% include "encoder/coder_ports.v" %}
    output reg  out_valid,
    output reg  {{ cx.beat }} out_data
);
  localparam M = {{ cx.beat.unit }};

  reg {{ all }} quotients_q;  // each divider's last quotient
{%- if let Some(recall) = recall %}
  wire {{ all }} recalled;
  {{ recall }} turns (
      .clk(clk), .rst(rst), .enable(run && in_valid), .in(quotients_q), .out(recalled));
{%- endif %}

  // Entry j is the sum, over the dividers up to j, of the last quotient times the root.
  wire {{ all }} sums = in_first ? {{ all.zero() }} : running_sums({% if recall.is_some() %}recalled{% else %}quotients_q{% endif %});
  wire {{ cx.beat }} symbol = in_message ? in_data : sums[{{ all.count - 1 }}*M+:M];

  always @(posedge clk) begin
    if (run && in_valid) begin
{%- for stage in 0..all.count %}
      quotients_q[{{ stage }}*M+:M] <= in_parity > {{ count.decimal(*stage) }} ? symbol ^ sums[{{ stage }}*M+:M] : {{ cx.beat.zero() }};
{%- endfor %}
    end
    if (run) begin
      out_valid <= in_valid;
      out_data <= symbol;
    end
    if (rst) out_valid <= 1'b0;
  end

  function {{ all }} running_sums(input {{ all }} quotients);
    begin
      running_sums = times_roots(quotients);
{%- for doubling in 0..doublings %}
      running_sums = running_sums ^ (running_sums << {{ 1usize << doubling }} * M);
{%- endfor %}
    end
  endfunction

{{ times_roots }}
endmodule
