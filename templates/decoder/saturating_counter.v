// A counter that stops at its highest value.
{{ module }}
  wire {{ sum }} sum = {{ count.resize("count_q", *sum) }} + {{ increment.resize("increment", *sum) }};

  always @(posedge clk) begin
    // If the sum overflows, the bits above the increment's are all ones already.
    if ({{ overflows }}) {{ count.part("count_q", 0..low.count) }} <= {{ low.ones() }};
    else count_q <= {{ sum.resize("sum", *count) }};
    if (clear) count_q <= {{ first }};
    if (rst) count_q <= {{ count.zero() }};
  end
{{- module.end() }}
