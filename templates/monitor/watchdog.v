{#- In:     clk, rst, run, in_valid, in_last, [core_ready], framed, delivered, fault, draining, closes
    Out:    recovering_q, found_q
    Wires:  expired, timer_abort -#}
// Watchdog. It resets a core that has a fault, that owes a block for too long, or that takes no input.
// It also scrubs an idle core with a reset, lest an upset wait there for the next block.
{{ module }}
  reg mid_block_q;  // the source has begun a block, and not ended it
  reg awaiting_q;  // a block has come in since the last one went out
{{- module.instances() }}
{% if module.has("core_ready") %}
  wire taken = in_valid && core_ready && !recovering_q;
  wire stuck = expired && (awaiting_q || !core_ready);
{%- else %}
  wire taken = in_valid;
  wire stuck = expired && awaiting_q;
{%- endif %}
  wire faulty = (fault || stuck) && !recovering_q;
  wire scrubs = expired && !mid_block_q && !in_valid && !recovering_q;
  assign timer_abort = recovering_q || delivered || (taken && !awaiting_q);

  always @(posedge clk) begin
    if (taken) mid_block_q <= !in_last;
    awaiting_q <= (framed || (awaiting_q && !delivered)) && !recovering_q;
    recovering_q <= faulty || scrubs || (recovering_q && draining);
    found_q <= faulty || closes;
    if (rst) {mid_block_q, awaiting_q, recovering_q, found_q} <= 4'd0;
  end
{{- module.end() }}
