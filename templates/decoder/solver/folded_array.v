{#- In:     clk, run, closing, [phase], swap, blank, [erasing], idle, in_syndromes, result
    Out:    up_q, theta_q, discrepancy, [next_discrepancy], out_locator, out_evaluator
    Wires:  [theta_ram_write], theta_next, [first_word], [theta_ring_in] -#}
{%- let fold = cx.plan.solver.fold -%}
// delta and theta as rings of {{ fold }} words, which pass the cells once in each step. A word has an entry for each cell.
{{ module }}
  reg {{ ring }} ring_q;
  wire {{ delta }} delta = {result, ring_q};  // as a step opens
  assign discrepancy = delta{{ delta.at(0) }};
{%- if module.has("next_discrepancy") %}
  assign next_discrepancy = delta{{ next_discrepancy }};
{%- endif %}
  // The steps move the evaluator and the locator down, and the last one stops once they are out of the cells.
  assign {out_locator, out_evaluator} = {{ delta.part("delta", solution..solution + 2 * cx.plan.shape.capacity + 1) }};
{%- if start.is_seeded || loads_words %}

  reg first_step_q;
  always @(posedge clk) if (run) first_step_q <= idle || (first_step_q && !closing);
{%- endif %}
{%- if cx.plan.solver.has_ram() %}

  // A word of theta is read two clocks before the cells need it, and replaced as they use it.
  localparam {{ addresses.bus }} LAST_PHASE = {{ addresses.after(fold - 1) }}, LAST_PHASE_BUT_ONE = {{ addresses.after(fold - 2) }};  // states of the phase counter
  reg {{ addresses.bus }} previous_phase_q, earlier_phase_q;
  always @(posedge clk) begin
    if (run) previous_phase_q <= idle ? LAST_PHASE : phase;
    if (run) earlier_phase_q <= idle ? LAST_PHASE_BUT_ONE : previous_phase_q;
  end
{%- endif %}
{{ module.instances() }}
{%- if cx.plan.solver.has_ram() %}
  assign theta_ram_write = run && swap;
{%- else %}
  assign theta_ring_in = swap ? up_q : theta_q;
{%- endif %}

  always @(posedge clk) begin
    if (run) begin
      ring_q <= delta{{ delta.span(word.count..delta.count) }};
      up_q <= delta{{ delta.span(1..word.count + 1) }};
      theta_q <= blank ? {{ word.zero() }} : theta_next;
{%- if cx.takes_erasures() %}
      if (erasing) theta_q <= delta{{ word.span(0..word.count) }};
{%- endif %}
{%- if loads_words %}
      if (idle) ring_q{{ ring.at(0) }} <= in_syndromes{{ ring.at(0) }};
      if (first_step_q) up_q <= first_word;
{%- endif %}
      if (closing) up_q{{ word.at(word.count - 1) }} <= {{ start.beyond(*cx, "first_step_q") }};
{%- if !loads_words %}
      // The highest word is loaded through the cells, which pass it on.
      if (idle) {up_q, ring_q} <= {{ start.value }};
      if (idle) theta_q <= {{ word.zero() }};
{%- endif %}
    end
  end
{{- module.end() }}
