{#- In:     clk, rst, run, in_valid, in_last, [core_ready], framed, delivered, core_upset, [spoiled],
            draining, closes
    Out:    recovering_q, found_q
    Wires:  ran_out, timer_abort -#}
// Watchdog. It resets a core that has a fault, that is late with a block, or that takes no input.
// The user's reset reaches the core the same way, a clock late.
// It also scrubs an idle core with a reset, lest an upset wait there for the next block.
{{ module }}
  reg mid_block_q;  // the source has begun a block, and not ended it
  reg framed_q, delivered_q;
  reg {{ blocks }} owed_q;  // the blocks that are wholly in, and not yet out
  reg {{ blocks }} ahead_q;  // those of them up to the one that is being timed
  reg parity_q;  // of owed_q
  reg progress_q;  // starts the timer again
  reg fault_q;
{{- module.instances() }}

  assign timer_abort = progress_q;
  wire expired = ran_out && !progress_q;
  wire owes = |owed_q;
  wire timing = |ahead_q;
  wire repays = delivered_q && owes;
  wire {{ blocks }} owed_d = framed_q == repays ? owed_q : framed_q ? owed_q + {{ blocks.one() }} : owed_q - {{ blocks.one() }};
{%- if module.has("core_ready") %}
  wire taken = in_valid && core_ready && !recovering_q;
  wire stuck = expired && (owes || !core_ready);
{%- else %}
  wire taken = in_valid;
  wire stuck = expired && owes;
{%- endif %}
  wire miscounted = ^{owed_q, parity_q}{% if decodes %} || (delivered_q && !owes){% endif %};
  wire scrubs = expired && !mid_block_q && !in_valid;

  always @(posedge clk) begin
    if (taken) mid_block_q <= !in_last;
    {framed_q, delivered_q} <= {framed, delivered};
    {owed_q, parity_q} <= {owed_d, ^owed_d};
    if (framed_q && !timing) ahead_q <= owed_d;
    if (delivered_q && timing) ahead_q <= ahead_q - {{ blocks.one() }};
    progress_q <= recovering_q || (timing ? delivered_q && ahead_q == {{ blocks.one() }} : framed_q || taken || delivered_q);
    fault_q <= core_upset || stuck || miscounted;
    if (recovering_q) {framed_q, delivered_q, owed_q, ahead_q, parity_q, fault_q} <= {{ Bus::bits(2 * blocks.count + 4).zero() }};

    recovering_q <= rst || (recovering_q ? draining : fault_q || {% if decodes %}spoiled || {% endif %}scrubs);
    found_q <= recovering_q ? closes : fault_q{% if decodes %} || spoiled{% endif %};
    if (rst) {mid_block_q, found_q} <= 2'b00;
  end
{{- module.end() }}
