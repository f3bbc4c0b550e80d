{#- In:     clk, rst, run, in_reporting, in_corrected, in_failed, next_ends_first, next_ends_last, load,
            at_final_beat, out_valid, out_ready
    Out:    out_reporting, out_corrected, out_failed, waiting
    Wires:  fifo_push, fifo_pop, oldest, level -#}
// The beat with a block's last symbol waits for the block's status. Every other beat shows zeros.
{{ module }}
{{- module.instances() }}
  assign fifo_push = run && in_reporting;
  assign fifo_pop = out_ready && out_valid && out_reporting;

  reg ends_now_q, ends_last_q;
  assign out_reporting = ends_now_q || (ends_last_q && at_final_beat);
  assign waiting = out_reporting && ~|level;
  assign {{ status.prefixed("out_") }} = out_reporting ? oldest : {{ status.bus().zero() }};

  always @(posedge clk) begin
    if (out_ready && (load || out_valid)) ends_now_q <= load && next_ends_first;
    if (out_ready && load) ends_last_q <= next_ends_last;
  end
{{- module.end() }}
