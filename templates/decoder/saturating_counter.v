// A counter that stops at its highest value.
{{ module }}
  wire {{ sum }} sum = {{ sum.extend(&format!("clear ? {} : count_q", self.count.zero()), count.width()) }} + {{ sum.extend("increment", increment.width()) }};

  always @(posedge clk) begin
    count_q <= |sum{{ sum.span(count.count..sum.count) }} ? {{ count.ones() }} : sum{{ sum.span(0..count.count) }};
    if (rst) count_q <= {{ count.zero() }};
  end
{{- module.end() }}
