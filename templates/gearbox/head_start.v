{#- In:     clk, rst, filled, restart
    Out:    started -#}
// A first beat waits until the core is so far ahead that no later one will have to.
{{ module }}
  reg {{ count.named("pause_q") }};
  assign started = ~|pause_q;

  always @(posedge clk) begin
    if (filled && !started) pause_q <= pause_q - {{ count.one() }};
    if (rst || restart) pause_q <= {{ count.decimal(*clocks) }};
  end
{{- module.end() }}
