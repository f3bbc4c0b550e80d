// What the cores compute, for the first block after a reset, without gaps or stalls. The field
// arithmetic here is written from its definition, and shares nothing with the generator.
module check #(
    parameter M = 3, POLY = 11, N = 7, K = 3, B = 1
) (
    input clk,
    input [N*M-1:0] any_word, any_errors
);
  function [M-1:0] times_power(input [M-1:0] value, input integer power);
    integer i;
    begin
      times_power = value;
      for (i = 0; i < power; i = i + 1) times_power = (times_power << 1) ^ (times_power[M-1] ? POLY : 0);
    end
  endfunction

  // The first symbol is in the lowest bits.
  function is_codeword(input [N*M-1:0] symbols);
    integer root, i;
    reg [M-1:0] sum;
    begin
      is_codeword = 1;
      for (root = B; root < B + N - K; root = root + 1) begin
        sum = 0;
        for (i = 0; i < N; i = i + 1) sum = times_power(sum, root) ^ symbols[i*M+:M];
        is_codeword = is_codeword && sum == 0;
      end
    end
  endfunction

  function [3:0] weight(input [N*M-1:0] symbols);
    integer i;
    begin
      weight = 0;
      for (i = 0; i < N; i = i + 1) weight = weight + |symbols[i*M+:M];
    end
  endfunction

  reg started = 0;
  reg [N*M-1:0] word, errors, output_word;
  reg [3:0] sent = 0, received = 0;
  wire s_ready, m_valid, m_last, failed;
  wire [M-1:0] m_data;
  wire [3:0] corrected;

`ifdef DECODER
  wire [N*M-1:0] input_word = word ^ errors;
  wire offer = started && sent < N;
  wire admissible = is_codeword(word) && weight(errors) <= (N - K) / 2;
  wire is_hard = admissible && weight(errors) == (N - K) / 2;
  localparam OUT = K;
`else
  wire [N*M-1:0] input_word = word;
  wire offer = started && sent < K;
  wire is_hard = 1;
  localparam OUT = N;
`endif

  `CORE core (
`ifdef DECODER
      .m_axis_tuser(failed), .stat_corrected(corrected),
`endif
      .clk(clk), .rst(!started),
      .s_axis_tdata(input_word[sent*M+:M]), .s_axis_tvalid(offer), .s_axis_tready(s_ready), .s_axis_tlast(1'b0),
      .m_axis_tdata(m_data), .m_axis_tvalid(m_valid), .m_axis_tready(1'b1), .m_axis_tlast(m_last)
  );

  always @(posedge clk) begin
    started <= 1;
    if (!started) {word, errors} <= {any_word, any_errors};
    if (offer && s_ready) sent <= sent + 1;
    if (started && m_valid) begin
      output_word[received*M+:M] <= m_data;
      received <= received + 1;
    end
  end

  always @* begin
    if (started) begin
`ifdef WITNESS
      // This must fail, to show that a whole block comes out within the clocks that are proved.
      assert (!(received == OUT && is_hard && output_word[OUT*M-1:0] != 0));
`elsif DECODER
      if (admissible && m_valid) assert (m_data == word[received*M+:M]);
      if (admissible && m_valid && m_last) assert (!failed && corrected == weight(errors));
`else
      if (received == OUT) assert (is_codeword(output_word) && output_word[K*M-1:0] == word[K*M-1:0]);
`endif
    end
  end
endmodule
