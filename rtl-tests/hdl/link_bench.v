// Sends three blocks of 26 counting bytes through the `link` of an example, and prints what comes
// out. The channel damages no symbol of the first block, three of the second and six of the third.
`timescale 1ns / 1ps

module link_bench;
  reg clk = 0, rst = 1;
  reg [7:0] sent = 0;
  integer clock = 0;
  wire ready, valid, failed;
  wire [7:0] data;
  wire offers = !rst && sent < 78;
  wire is_noisy = clock >= 42 && clock < 45 || clock >= 74 && clock < 80;

  link link (
      .clk(clk), .rst(rst), .noise(is_noisy ? 8'h5a : 8'h00),
      .sink_data(sent), .sink_valid(offers), .sink_ready(ready),
      .source_data(data), .source_valid(valid), .source_ready(1'b1), .source_failed(failed));

  always #5 clk = !clk;
  always @(posedge clk) begin
    rst <= 0;
    clock <= clock + 1;
    if (offers && ready) sent <= sent + 1;
    if (!rst && valid) $display("%0d %0d", data, failed);
    if (clock == 400) $finish;
  end
endmodule
