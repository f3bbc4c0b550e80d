// Decides which steps swap. Here k is Sarwate and Shanbhag's counter: the steps done{{ text::when(cx.takes_erasures(), ", plus the erasures") }},
// less twice the locator's degree. While k is negative no step swaps, and each adds one to the degree.
{{ module }}
  reg {{ k }} k_q;  // one step behind
{%- for register in inner.iter() %}
  reg {{ register }};  // {{ register.meaning }}
{%- endfor %}
{%- if module.has("swap") %}
  assign swap = |swap_q;
{%- endif %}
  assign k_negative = {{ swap }} || (k_q[{{ k.top() }}] && !(&k_q));  // found without a carry
{%- if folded %}
  reg was_negative_q;  // the same, as the next step opens
  always @(posedge clk) if (run) was_negative_q <= closing && k_negative;
{%- endif %}
{%- if cx.takes_erasures() && folded %}

  reg erasing_q;
  assign erasing = opening ? erasure_pending : erasing_q;
  always @(posedge clk) if (run) erasing_q <= erasing;
{%- else if cx.takes_erasures() %}
  assign erasing = erasure_pending;
{%- endif %}
{%- if cx.may_skip_last() %}
{% include "decoder/solver/last_step.v" %}
{%- endif %}
{%- if module.has("blank") %}
  assign blank = {{ blank }};
{%- endif %}
{%- if module.has("will_swap") %}
  assign will_swap = {{ barred }} ? {{ swap_parts.zero() }} : {{ discrepancy_nonzero }};
{%- else %}
  wire {{ swap_parts.named("will_swap") }} = {{ barred }} ? {{ swap_parts.zero() }} : {{ discrepancy_nonzero }};
{%- endif %}

  always @(posedge clk) begin
    if (run) blank_q <= idle || (blank_q && !{{ swap_ends }});
    if ({{ opens }}) begin
      swap_q <= will_swap;
      k_q <= {{ swap }} ? ~k_q : k_q + {{ k.one() }};
{%- if !uncounted.is_empty() %}
      if ({{ uncounted }}) k_q <= {{ k.ones() }};
{%- endif %}
      out_degree_q <= out_degree_q + {{ grows }};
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
