{#- In:     clk, rst, clear, increment
    Out:    count_q -#}
// A counter that stops at its highest value.
{{ module }}
  wire {{ sum }} sum = {{ count.resize("count_q", *sum) }} + {{ increment.resize("increment", *sum) }};
  wire overflows = |{{ sum.part("sum", count.count..sum.count) }};

  always @(posedge clk) begin
    // If the sum overflows, the bits above the increment's are all ones already.
    if (overflows) {{ count.part("count_q", 0..low.count) }} <= {{ low.ones() }};
    else count_q <= {{ sum.resize("sum", *count) }};
{%- if increment.count > count.count %}
    if (clear) count_q <= |{{ increment.part("increment", count.count..increment.count) }} ? {{ count.ones() }} : {{ increment.resize("increment", *count) }};
{%- else %}
    if (clear) count_q <= {{ increment.resize("increment", *count) }};
{%- endif %}
    if (rst) count_q <= {{ count.zero() }};
  end
{{- module.end() }}
