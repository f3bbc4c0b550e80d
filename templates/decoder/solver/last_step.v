{#- A part of degree.v, whose signals it has. #}
  // The second extension symbol is in the last syndrome alone. That syndrome is left out if the
  // symbol may be wrong without going beyond the code.
  reg skipped_q;
{%- if cx.spec.erasures %}
  reg tail_erased_q;  // then it must be left out
  always @(posedge clk) if (run && idle) tail_erased_q <= in_tail_erased;
  wire skips_last = opens_last_step && !k_negative && !erasing && (tail_erased_q || !(&k_q));
  assign tail_was_used = tail_erased_q && !skipped_q;
{%- else %}
  wire skips_last = opens_last_step && !k_negative && !(&k_q);
{%- endif %}
{%- if !module.has("skipping_last") %}
  wire skipping_last;
{%- endif %}
{%- if folded %}
  assign skipping_last = opening ? skips_last : skipped_q;
{%- else %}
  assign skipping_last = skips_last;
  wire unused_skipped = skipped_q;
{%- endif %}
  always @(posedge clk) begin
    if (opens) skipped_q <= skips_last;
    if (opens) skipped_discrepancy_q <= skips_last ? discrepancy : {{ cx.symbol().zero() }};
  end
