{#- In:     clk, rst, run, in_valid, in_last, [core_ready], framed, delivered, fault, draining, closes
    Out:    recovering_q, found_q
    Wires:  expired, timer_abort -#}
// Watchdog. It resets a core that has a fault, that is late with a block, or that takes no input.
// It also scrubs an idle core with a reset, lest an upset wait there for the next block.
{{ module }}
  reg mid_block_q;  // the source has begun a block, and not ended it
  reg {{ blocks }} owed_q;  // the blocks that are wholly in, and not yet out
  reg {{ blocks }} ahead_q;  // those of them up to the one that is being timed
  reg parity_q;  // of owed_q
{{- module.instances() }}

  wire owes = |owed_q;
  wire timing = |ahead_q;
  wire {{ blocks }} owed_d = owed_q + {{ blocks.extend("framed", 1) }} - {{ blocks.extend("delivered && owes", 1) }};
{%- if module.has("core_ready") %}
  wire taken = in_valid && core_ready && !recovering_q;
  wire stuck = expired && (owes || !core_ready);
{%- else %}
  wire taken = in_valid;
  wire stuck = expired && owes;
{%- endif %}
  wire miscounted = ^{owed_q, parity_q}{% if decodes %} || (delivered && !owes){% endif %};
  wire faulty = (fault || stuck || miscounted) && !recovering_q;
  wire scrubs = expired && !mid_block_q && !in_valid && !recovering_q;
  assign timer_abort = recovering_q || (timing ? delivered && ahead_q == {{ blocks.one() }} : framed || taken || delivered);

  always @(posedge clk) begin
    if (taken) mid_block_q <= !in_last;
    {owed_q, parity_q} <= {owed_d, ^owed_d};
    if (framed && !timing) ahead_q <= owed_d;
    if (delivered && timing) ahead_q <= ahead_q - {{ blocks.one() }};
    recovering_q <= faulty || scrubs || (recovering_q && draining);
    found_q <= faulty || closes;
    if (rst || recovering_q) {owed_q, ahead_q, parity_q} <= {{ Bus::bits(2 * blocks.count + 1).zero() }};
    if (rst) {mid_block_q, recovering_q, found_q} <= 3'd0;
  end
{{- module.end() }}
