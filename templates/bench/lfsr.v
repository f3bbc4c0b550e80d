module {{ module }}_tb (
    output reg passed
);
  localparam PERIOD = {{ values.words }}, M = {{ m }};

  reg clk, rst, enable{% if async_reset %}, rst_n{% endif %};
  wire [M-1:0] value;
  {{ module }} dut (
      .clk(clk),
{%- if async_reset %}
      .rst_n(rst_n),
{%- else %}
      .rst(rst),
{%- endif %}
      .enable(enable),
      .value(value)
  );

  reg [M:0] powers[0:PERIOD-1];  // the high bit shows that the word was read
  integer clock, power;

  initial begin
    passed = 0;
    powers[PERIOD-1] = 0;
    $readmemh("{{ values.name }}", powers);
    if (powers[PERIOD-1][M] !== 1'b1) begin
      $display("FAIL {{ module }}: {{ values.name }} is missing or cut short");
      $fatal(1);
    end
    // More than a period, with pauses; then a reset while enabled, and some more.
    for (clock = 0; clock < 2 * PERIOD + 30; clock = clock + 1) begin
      clk = 0;
      rst = clock == 0 || clock == 2 * PERIOD + 10;
      enable = rst ? clock != 0 : clock % 3 != 0;
{%- if async_reset %}
      if (rst) begin
        // A pulse that no edge sees, and two of the three edges that may count as a reset after it.
        {enable, rst_n} = 2'b01;
        repeat (2) #1 rst_n = !rst_n;
        repeat (4) #5 clk = !clk;
      end
{%- endif %}
      #5 clk = 1;
      power = rst ? 0 : enable ? (power + 1) % PERIOD : power;
      #5;
      if (value !== powers[power][M-1:0]) begin
        $display("FAIL {{ module }}: alpha^%0d is %0d, but the model has %0d", power, value, powers[power][M-1:0]);
        $fatal(1);
      end
    end
    $display("checked {{ module }} %0d", clock);
    passed = 1;
  end
endmodule
