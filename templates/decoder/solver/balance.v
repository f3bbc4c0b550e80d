// Decides which steps swap. The balance is the steps done{% if cx.takes_erasures() %} plus the erasures{% endif %} less twice the locator's
// degree. A swap is allowed unless it is negative, and each step spent paying off a swap adds one degree.
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire idle,
{%- if folded %}
    input  wire opening,  // the first clock of a step
    input  wire closing,  // and the last
{%- endif %}
    input  wire {{ cx.symbol() }} head,  // delta[0], as a step opens
{%- if cx.takes_erasures() %}
    input  wire erasure_pending,
    output wire erasing,  // this step takes an erasure
{%- endif %}
{%- if cx.spec.variable_parity %}
    input  wire {{ cx.parity() }} skips,  // the syndromes that this block's code lacks
{%- endif %}
{%- if cx.spares_last_step() %}
    input  wire last_step,
{%- if cx.spec.erasures %}
    input  wire tail_erased,
{%- endif %}
    output wire sparing,  // this step only moves delta down
    output reg  {{ cx.symbol() }} spared_head_q,  // what it moved out: the evaluator's lowest term
{%- endif %}
    output wire swap,  // from one clock after the step opens
    output wire swapped,  // as a step opens: the one before was a swap
    output wire blank,  // theta counts as zero
    output reg  {{ cx.degree() }} degree_q,
    output wire overdrawn  // after the last step: the damage is beyond the code
);
{%- if swap_parts.width() > 1 %}
  // The swap is stored as parts of an OR, to keep the rest of it out of the cells' loop.
{%- endif %}
  reg {{ swap_parts }} swap_q;
  reg unswapped_q;
  reg {{ balance }} balance_q;
  assign swap = {% if swap_parts.width() > 1 %}|{% endif %}swap_q;
  wire in_debt = swap || (balance_q[{{ balance.top() }}] && !(&balance_q));  // the sign, found without the carry
{%- if folded %}

  reg swapped_q;  // registered, so that gamma's enable is a single LUT
  always @(posedge clk) if (run) swapped_q <= closing && swap;
  assign swapped = swapped_q;
{%- else %}
  assign swapped = swap;
{%- endif %}
  wire unswapped = unswapped_q && !swapped;
{%- if cx.takes_erasures() %}
{% if folded %}
  reg erasing_q;
  assign erasing = opening ? erasure_pending : erasing_q;
  always @(posedge clk) if (run) erasing_q <= erasing;
{%- else %}
  assign erasing = erasure_pending;
{%- endif %}
{%- endif %}
{%- if cx.spec.variable_parity %}

  // The missing syndromes come first, and a step that neither swaps nor counts drops one.
  reg {{ cx.parity() }} skips_q;
  wire skipping = |skips_q{% if cx.takes_erasures() %} && !erasing{% endif %};
{%- endif %}
{%- if cx.spares_last_step() %}

  // The second extension symbol is in the last syndrome alone. That syndrome is left out if the
  // symbol {% if cx.spec.erasures %}is erased or {% endif %}may be wrong without going beyond the code.
  reg spared_q{% if cx.spec.erasures %}, tail_erased_q{% endif %};
  wire spares = last_step && !in_debt && {% if cx.spec.erasures %}!erasing && (tail_erased_q || !(&balance_q)){% else %}!(&balance_q){% endif %};
  assign sparing = {% if folded %}!opening ? spared_q : {% endif %}spares;
{%- if !folded %}
  wire unused_spared = spared_q;
{%- endif %}
{%- endif %}

  assign blank = unswapped{% if cx.spares_last_step() %} || sparing{% endif %};
  assign overdrawn = in_debt
{%- if cx.spec.variable_parity %} || |skips_q{% endif %}
{%- if cx.spares_last_step() && cx.spec.erasures %} || (tail_erased_q && !spared_q){% endif %};

  always @(posedge clk) begin
    if (run{% if folded %} && opening{% endif %}) begin
      swap_q <= {{ barred.join(" || ") }} ? {{ swap_parts.zero() }} : {{ head_nonzero }};
      balance_q <= {% if !uncounted.is_empty() %}{{ uncounted.join(" || ") }} ? {{ balance.ones() }} : {% endif %}swap ? ~balance_q : balance_q + {{ balance.one() }};
      degree_q <= degree_q + {{ cx.degree().extend(text::pick(cx.takes_erasures(), "(in_debt || erasing)", "in_debt"), 1) }};
      unswapped_q <= unswapped;
{%- if cx.spec.variable_parity %}
      if (skipping) skips_q <= skips_q - {{ cx.parity().one() }};
{%- endif %}
{%- if cx.spares_last_step() %}
      spared_q <= spares;
      spared_head_q <= spares ? head : {{ cx.symbol().zero() }};
{%- endif %}
      if (idle) begin
        swap_q <= {{ swap_parts.zero() }};
        balance_q <= {{ balance.ones() }};
        degree_q <= {% if cx.plan.finds_end() %}-{{ cx.degree().decimal(cx.code().puncture()) }};  // the search does not reach the punctured symbols{% else %}{{ cx.degree().zero() }};{% endif %}
        unswapped_q <= 1'b1;
{%- if cx.spec.variable_parity %}
        skips_q <= skips;
{%- endif %}
{%- if cx.spares_last_step() && cx.spec.erasures %}
        tail_erased_q <= tail_erased;
{%- endif %}
      end
    end
  end
endmodule
