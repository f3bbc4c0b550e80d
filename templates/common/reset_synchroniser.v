{#- Makes rst of clk and rst_n. #}
  // rst rises as soon as rst_n falls, and lasts for two edges of clk after rst_n has risen.
  (* ASYNC_REG = "TRUE" *) reg [1:0] released_q;
  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) released_q <= 2'b00;
    else released_q <= {released_q[0], 1'b1};
  end
  wire rst = !released_q[1];
