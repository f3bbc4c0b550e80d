{#- In:     clk, run, [opening], [closing], discrepancy, idle, [erasure_pending], [opens_last_step],
            [in_tail_erased], [skipping]
    Out:    [blank], [erasing], [skipping_last], k_negative, [tail_was_used], [swap_q],
            [skipped_discrepancy_q], out_degree_q, [is_barred], [swap], [blank_q] -#}
// Decides which steps swap. Here k is Sarwate and Shanbhag's counter: the steps done{% if cx.takes_erasures() %}, plus the erasures{% endif %},
// less twice the locator's degree. While k is negative no step swaps, and each adds one to the degree.
{{ module }}
  reg {{ k }} k_q;  // one step behind
{%- for register in inner.iter() %}
  reg {{ register }};  // {{ register.meaning }}
{%- endfor %}
{%- if module.has("swap") %}
  assign swap = |swap_q;
{%- else %}
  wire swap = swap_q;
{%- endif %}
  assign k_negative = swap || (k_q[{{ k.top() }}] && !(&k_q));  // found without a carry
{%- if folded %}

  reg was_negative_q;
  always @(posedge clk) if (run) was_negative_q <= closing && k_negative;
  wire opens = run && opening;
  wire negative = was_negative_q;  // k is, as the step opens
  wire has_swapped = closing && swap;
{%- else %}

  wire opens = run;
  wire negative = k_negative;  // k is, as the step opens
  wire has_swapped = swap;
{%- endif %}
{%- if cx.takes_erasures() && folded %}

  reg erasing_q;
  assign erasing = opening ? erasure_pending : erasing_q;
  always @(posedge clk) if (run) erasing_q <= erasing;
{%- else if cx.takes_erasures() %}
  assign erasing = erasure_pending;
{%- endif %}
{%- if cx.takes_erasures() && cx.spec.variable_parity %}
  wire uncounted = erasing || skipping;  // the step neither swaps nor moves k
{%- else if cx.takes_erasures() %}
  wire uncounted = erasing;  // the step neither swaps nor moves k
{%- else if cx.spec.variable_parity %}
  wire uncounted = skipping;  // the step neither swaps nor moves k
{%- endif %}
{%- let has_uncounted = cx.takes_erasures() || cx.spec.variable_parity %}
{%- if cx.may_skip_last() %}
{% include "decoder/solver/last_step.v" %}
{%- endif %}
{%- if module.has("blank") && folded %}
  assign blank = skipping_last || blank_q;
{%- else if module.has("blank") && cx.may_skip_last() %}
  assign blank = skipping_last || (blank_q && !swap);
{%- else if module.has("blank") %}
  assign blank = blank_q && !swap;
{%- endif %}

  wire barred = negative{% if cx.may_skip_last() %} || skips_last{% endif %}{% if has_uncounted %} || uncounted{% endif %};
  wire grows = negative{% if cx.takes_erasures() %} || erasing{% endif %};
  wire {{ swap_parts.named("nonzero") }} = { {%- for part in parts %}|{{ part }}{% if !loop.last %}, {% endif %}{% endfor %}};
  wire {{ swap_parts.named("will_swap") }} = barred ? {{ swap_parts.zero() }} : nonzero;
{%- if module.has("is_barred") %}
  assign is_barred = barred;
{%- endif %}

  always @(posedge clk) begin
    if (run) blank_q <= idle || (blank_q && !has_swapped);
    if (opens) begin
      swap_q <= will_swap;
      k_q <= swap ? ~k_q : k_q + {{ k.one() }};
{%- if has_uncounted %}
      if (uncounted) k_q <= {{ k.ones() }};
{%- endif %}
      out_degree_q <= out_degree_q + {{ cx.degree().extend("grows", 1) }};
      if (idle) begin
        swap_q <= {{ swap_parts.zero() }};
        k_q <= {{ k.ones() }};
{%- if cx.plan.finds_end() %}
        out_degree_q <= -{{ cx.degree().decimal(cx.code().puncture()) }};  // the search does not reach the punctured symbols
{%- else %}
        out_degree_q <= {{ cx.degree().zero() }};
{%- endif %}
      end
    end
  end
{{- module.end() }}
