{#- In:     clk, rst, run, input_moves
    Out:    awake_q
    Wires:  drained, timer_step -#}
// awake_q is high while any input may still be on its way through the decoder, and after a reset.
{{ module }}
{{- module.instances() }}
  assign timer_step = run && awake_q;
  always @(posedge clk) awake_q <= rst || input_moves || (awake_q && !(run && drained));
{{- module.end() }}
