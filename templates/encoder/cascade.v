{#- In:     clk, rst, run, in_valid, in_data, in_message, in_first, in_parity
    Out:    out_valid_q, out_data_q
    Wires:  step, fed_back -#}
// Divides by one factor of the generator after another, so that a block may use only the first few.
// While the parity leaves, the input is whatever makes the last quotient zero: that is the parity.
{{ module }}
  reg {{ all }} quotients_q;  // each divider's last quotient
{{ module.instances() }}
  assign step = run && in_valid;

  // Entry j is the sum, over the dividers up to j, of the last quotient times the root.
  reg {{ all }} sums;
  always @* begin
    sums = fed_back;
{%- for doubling in 0..doublings %}
    sums = sums ^ (sums << {{ 1usize << doubling }} * M);
{%- endfor %}
    if (in_first) sums = {{ all.zero() }};
  end
  wire [M-1:0] symbol = in_message ? in_data : {{ all.item("sums", all.count - 1) }};

  always @(posedge clk) begin
    if (step) begin
{%- for stage in 0..all.count %}
      quotients_q{{ all.at(*stage) }} <= in_parity > {{ Bus::holding(*all.count).decimal(*stage) }} ? symbol ^ sums{{ all.at(*stage) }} : {{ all.unit }}'d0;
{%- endfor %}
    end
    if (run) begin
      out_valid_q <= in_valid;
      out_data_q <= symbol;
    end
    if (rst) out_valid_q <= 1'b0;
  end
{{- module.end() }}
