{#- In:     clk, rst, run, wanted
    Out:    enable -#}
// Lets a pipeline move while something wanted enters it, and for {{ text::counted(*left.count, "clock") }} more.
// It also moves after a reset, which fills it with known values.
{{ module }}
  reg {{ left.named("left_q") }};  // a one for each clock that is left
  assign enable = run && (wanted || {{ left.item("left_q", 0) }});
  always @(posedge clk) begin
    if (enable) left_q <= wanted ? {{ left.ones() }} : left_q >> 1;
    if (rst) left_q <= {{ left.ones() }};
  end
{{- module.end() }}
