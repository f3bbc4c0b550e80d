// Plays beats.hex into examples/receiver, with pauses and stalls, and prints what comes out.
module receiver_bench;
  reg clk = 0, rst = 1, valid = 0, ready = 0;
  reg [10:0] beats[0:`BEATS-1];  // the mode, tlast and a symbol
  integer sent = 0, seed = 1;
  wire [10:0] beat = beats[sent];
  wire [7:0] data;
  wire [31:0] zeros_to_ones, ones_to_zeros;
  wire taken, given, last, flag;
  receiver dut (
      clk, rst, beat[10:9], beat[7:0], valid, taken, beat[8],
      data, given, ready, last, flag, zeros_to_ones, ones_to_zeros
  );

  always @(posedge clk) begin
    rst <= 0;
    if (!rst) begin
      if (valid && taken) sent <= sent + 1;
      if (!valid || taken) valid <= sent + valid < `BEATS && $random(seed) % 4 != 0;
      if (given && ready) $display("%0d %0d %0d", data, last, flag);
      ready <= $random(seed) % 4 != 0;
    end
  end

  initial begin
    $readmemh("beats.hex", beats);
    repeat (6 * `BEATS + 4000) #1 clk = !clk;
    $display("%0d %0d", zeros_to_ones, ones_to_zeros);
  end
endmodule
