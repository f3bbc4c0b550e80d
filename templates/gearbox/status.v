// The beat with a block's last symbol waits for the block's status. Every other beat shows zeros.
{{ module }}
{{- module.instances() }}

  reg ends_now_q, ends_last_q;
  assign out_reporting = ends_now_q || (ends_last_q && at_final_beat);
  assign waiting = out_reporting && ~|level;
  assign {{ status.prefixed("out_") }} = out_reporting ? oldest : {{ status.bus().zero() }};

  always @(posedge clk) begin
    if (out_ready && (load || out_valid)) ends_now_q <= load && next_ends_first;
    if (out_ready && load) ends_last_q <= next_ends_last;
  end
{{- module.end() }}
