// Key-equation solver: the Berlekamp-Massey algorithm as Sarwate and Shanbhag reformulated it.
// With up(delta) for delta moved down one entry, each step of {{ cx.spec.code.r() }} is
{%- if division.is_some() %}
//   delta = up(delta) + (delta[0] / gamma) * theta
{%- else %}
//   delta = gamma * up(delta) + delta[0] * theta
{%- endif %}
// and, if the locator must grow, a swap: theta = up(delta), gamma = delta[0].
// theta counts as zero until the first swap, so it is never loaded.
{%- if queue.is_some() %}
// Erasures take the first steps, one each: delta = up(delta) + locator * delta.
{%- endif %}
// delta has {{ all.count }} entries, and the cells work on a word of {{ word.count }} in each clock.
module {{ module }} (
{% include "decoder/solver_ports.v" %}
    output reg  done_q  // {{ cx.plan.solver.clocks }} clocks after start, when the next start may come
);
  // An idle solver loads its inputs on every clock, so start has only this flag to clear.
  reg idle_q;
  wire finishing;

{{ phases }}

{{ steps }}

  // The last step stops at the locator's highest word.
  assign finishing = !idle_q && last_step && solution_ready;
  always @(posedge clk) begin
    if (run) begin
      idle_q <= idle_q ? !start : finishing;
      done_q <= finishing;
    end
    if (rst) begin
      idle_q <= 1'b1;
      done_q <= 1'b0;
    end
  end

  // The cells. Their operands are registers, and their result is the highest word of delta.
  reg {{ multiplier.factor }} {% if division.is_none() %}gamma_q, {% endif %}discrepancy_q;
  reg {{ word }} up_q, theta_q;
  reg {{ word }} result;
  reg {{ cx.symbol() }} products;
  integer i;
  always @* begin
    for (i = 0; i < {{ word.width() }}; i = i + {{ word.unit }}) begin
{%- if division.is_some() %}
      products = product(discrepancy_q, theta_q[i+:{{ word.unit }}]);
      result[i+:{{ word.unit }}] = up_q[i+:{{ word.unit }}] ^ {{ multiplier.finish("products") }};
{%- else %}
      products = product(gamma_q, up_q[i+:{{ word.unit }}]) ^ product(discrepancy_q, theta_q[i+:{{ word.unit }}]);
      result[i+:{{ word.unit }}] = {{ multiplier.finish("products") }};
{%- endif %}
    end
  end
{%- if let Some(ring) = ring %}

  reg {{ ring }} ring_q;
  wire {{ all }} delta = {result, ring_q};
{%- else %}
  wire {{ all }} delta = result;
{%- endif %}
{%- if let Some(queue) = queue %}

  wire erasure_pending;
  wire {{ cx.symbol() }} erasure_locator;
  {{ queue.module }} queue (
      .clk(clk),
      .run(run),
      .load(idle_q),
      .masks(masks),
      .places(places),
      .pop(opening),
      .pending(erasure_pending),
      .locator(erasure_locator)
  );
  reg erasing_q;
  wire erasing = opening ? erasure_pending : erasing_q;
  always @(posedge clk) if (run) erasing_q <= erasing;
{%- endif %}

  // The balance is the steps done{% if queue.is_some() %} plus the erasures{% endif %} less twice the locator's degree. A swap is
  // allowed unless it is negative, and each step spent paying off a swap adds one degree.
{%- if swap_parts.width() > 1 %}
  // The swap is stored as parts of an OR, to keep the rest of it out of the cells' loop.
{%- endif %}
  reg {{ swap_parts }} swap_q;
  wire swap = |swap_q;
  reg unswapped_q;
  reg {{ balance }} balance_q;
  reg {{ cx.degree() }} degree_q;
  wire {{ balance }} balance = swap ? ~balance_q : balance_q + {{ balance.one() }};
  wire in_debt = swap || (balance_q[{{ balance.top() }}] && !(&balance_q));  // the sign, found without the carry
{%- if ring.is_some() %}
  reg swapped_q;  // registered, so that gamma's enable is a single LUT
  always @(posedge clk) if (run) swapped_q <= closing && swap;
  wire swapped = swapped_q;  // the step that has just ended was a swap
{%- else %}
  wire swapped = swap;
{%- endif %}
  wire unswapped = unswapped_q && !swapped;
{%- if let Some((division, coming_head)) = division %}

  // The next step's delta[0] leaves the cells first, so there is time to divide it by gamma.
  // Until the first swap the quotient means nothing, but theta is zero.
  reg {{ cx.symbol() }} head_q, gamma_q, quotient_q;
  wire {{ cx.symbol() }} quotient;
  {{ division.module }} division (
      .clk(clk),
      .run(run),
      .numerators(delta{{ coming_head }}),
      .denominators(gamma_q),
      .wanted(1'b1),
      .quotients(quotient)
  );
  always @(posedge clk) begin
    if (run && opening) head_q <= delta{{ cx.symbol() }};
    if (run && swap) gamma_q <= head_q;
    if (run) quotient_q <= quotient;
  end
{%- else %}

  always @(posedge clk) begin
    if (run && (idle_q || swapped)) gamma_q <= idle_q ? spread({{ cx.symbol().one() }}) : discrepancy_q;
  end
{%- endif %}

  always @(posedge clk) begin
    if (run && opening) begin
{%- if queue.is_some() %}
      discrepancy_q <= spread(erasing ? erasure_locator : {{ factor }});
      swap_q <= in_debt || erasing ? {{ swap_parts.zero() }} : {{ head_nonzero }};
      balance_q <= erasing ? {{ balance.ones() }} : balance;
      degree_q <= degree_q + {{ cx.degree().extend("(in_debt || erasing)", 1) }};
{%- else %}
      discrepancy_q <= spread({{ factor }});
      swap_q <= in_debt ? {{ swap_parts.zero() }} : {{ head_nonzero }};
      balance_q <= balance;
      degree_q <= degree_q + {{ cx.degree().extend("in_debt", 1) }};
{%- endif %}
      unswapped_q <= unswapped;
      if (idle_q) begin
        swap_q <= {{ swap_parts.zero() }};
        balance_q <= {{ balance.ones() }};
        degree_q <= {{ cx.degree().zero() }};
        unswapped_q <= 1'b1;
      end
    end
  end
{% match theta %}
{%- when ThetaStore::InCells %}
  wire {{ word }} theta_next = swap ? up_q : theta_q;
{%- when ThetaStore::Registers(store) %}
{{ store }}
{%- when ThetaStore::Ram(previous, earlier) %}
  // A word of theta is read two clocks before the cells need it, and replaced as they use it.
  (* no_rw_check *) reg {{ word }} theta_ram{{ phases.sequence.words() }};
  reg {{ phases.sequence.bus }} previous_phase_q, earlier_phase_q;
  reg {{ word }} theta_next;
  always @(posedge clk) begin
    if (run) begin
      if (swap) theta_ram[earlier_phase_q] <= up_q;
      theta_next <= theta_ram[phase_q];
      previous_phase_q <= idle_q ? {{ previous }} : phase_q;
      earlier_phase_q <= idle_q ? {{ earlier }} : previous_phase_q;
    end
  end
{%- endmatch %}

  // The highest word is loaded through the cells, which pass it on unchanged.
{%- if seeded %}
  reg seed_q;  // the 1 that stands above delta until the first step moves it in
{%- endif %}
  always @(posedge clk) begin
    if (run) begin
      up_q <= {{ moved_down }};
{%- if queue.is_some() %}
      theta_q <= erasing ? delta{{ word }} : unswapped ? {{ word.zero() }} : theta_next;
{%- else %}
      theta_q <= unswapped ? {{ word.zero() }} : theta_next;
{%- endif %}
{%- if ring.is_some() %}
      ring_q <= delta[{{ all.top() }}:{{ word.width() }}];
{%- endif %}
{%- if seeded %}
      seed_q <= idle_q || (seed_q && !closing);
{%- endif %}
      if (idle_q) begin
        {% if ring.is_some() %}{up_q, ring_q}{% else %}up_q{% endif %} <= {{ initial }};
        theta_q <= {{ word.zero() }};
      end
    end
  end

  reg rejected_q;
  always @(posedge clk) if (run && idle_q) rejected_q <= rejected;

  assign evaluator = delta{{ evaluator }};
  assign locator = delta{{ locator }};
  assign degree = degree_q;
  assign hopeless = rejected_q || in_debt{% if queue.is_some() %} || erasure_pending{% endif %};
{%- if let Some(length) = cx.length() %}

  reg {{ length }} length_q;
  always @(posedge clk) if (run && idle_q) length_q <= length;
  assign solved_length = length_q;
{%- endif %}

{{ multiplier }}
endmodule
{%- if let Some(queue) = queue %}

{{ queue }}
{%- endif %}
{%- if let Some((division, _)) = division %}

{{ division }}
{%- endif %}
