// Key-equation solver: the Berlekamp-Massey algorithm as Sarwate and Shanbhag reformulated it.
// With up(delta) for delta moved down one entry, each step of {{ cx.plan.steps }} is
//   delta = gamma * up(delta) + delta[0] * theta
// and, if the locator must grow, a swap: theta = up(delta), gamma = delta[0].
// theta counts as zero until the first swap, so it is never loaded.
{%- if cx.takes_erasures() %}
// Erasures take the first steps, one each: delta = up(delta) + locator * delta.
{%- endif %}
module {{ module }} (
{% include "decoder/solver/ports.v" %}
    output reg  done_q  // {{ cx.plan.solver.clocks }} clocks after start, when the next start may come
);
  localparam M = {{ cx.m() }};

  // An idle solver loads its inputs on every clock, so start has only this flag to clear.
  reg idle_q;
  wire last_step{% if cx.spares_last_step() %}, opens_last_step{% endif %};
{%- if let Some(phases) = phases %}
  wire opening, solution_ready, closing;
  wire finishing = !idle_q && last_step && solution_ready;  // the last step stops at the locator's highest word
{%- if let Some(address) = phase %}
  wire {{ address }} phase;
{%- endif %}
  {{ phases }} phases (
      .clk(clk),
      .step(run),
      .restart(idle_q || finishing),
{%- if phase.is_some() %}
      .count_q(phase),
{%- endif %}
      .opening(opening),
      .solution_ready(solution_ready),
      .closing(closing)
  );
{%- else %}
  wire finishing = !idle_q && last_step;
{%- endif %}
{%- let opening = text::pick(phases.is_some(), "opening", "1'b1") %}
{%- let step = text::pick(phases.is_some(), "run && opening", "run") %}
  {{ steps }} steps (
      .clk(clk), .step({{ step }}), .restart(idle_q), .last_step(last_step)
{%- if cx.spares_last_step() %}, .opens_last_step(opens_last_step){% endif %});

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
{%- if let Some(erasures) = erasures %}

  wire erasure_pending{% if cx.spec.erasures %}, too_many_erasures{% endif %};
  wire {{ cx.symbol() }} erasure_locator;
  {{ erasures }} erasures (
      .clk(clk),
      .run(run),
      .load(idle_q),
{%- for signal in cx.erasure_sources() %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
{%- if cx.spec.erasures %}
      .overflow_q(too_many_erasures),
{%- endif %}
      .pop({{ opening }}),
      .pending(erasure_pending),
      .locator(erasure_locator)
  );
{%- endif %}

  wire {{ all }} delta;
  wire {{ operands.bus() }} up, theta;
  wire {{ word }} result;
  wire swap, swapped, blank, overdrawn;
{%- if cx.takes_erasures() %}
  wire erasing;
{%- endif %}
{%- if cx.spares_last_step() %}
  wire sparing;
  wire {{ cx.symbol() }} spared;
{%- endif %}
  {{ balance }} balance (
      .clk(clk),
      .run(run),
      .idle(idle_q),
{%- if phases.is_some() %}
      .opening(opening),
      .closing(closing),
{%- endif %}
      .head(delta[M-1:0]),
{%- if cx.takes_erasures() %}
      .erasure_pending(erasure_pending),
      .erasing(erasing),
{%- endif %}
{%- if cx.spec.variable_parity %}
      .skips(skips),
{%- endif %}
{%- if cx.spares_last_step() %}
      .last_step(opens_last_step),
{%- if cx.spec.erasures %}
      .tail_erased(tail_erased),
{%- endif %}
      .sparing(sparing),
      .spared_head_q(spared),
{%- endif %}
      .swap(swap),
      .swapped(swapped),
      .blank(blank),
      .degree_q(degree),
      .overdrawn(overdrawn)
  );

  {{ array }} array (
      .clk(clk),
      .run(run),
      .idle(idle_q),
{%- if phases.is_some() %}
      .closing(closing),
{%- endif %}
{%- if phase.is_some() %}
      .phase(phase),
{%- endif %}
{%- if cx.takes_erasures() %}
      .erasing(erasing),
{%- endif %}
      .swap(swap),
      .blank(blank),
      .syndromes(syndromes),
      .result(result),
      .up_q(up),
      .theta_q(theta),
      .delta(delta)
  );

  {{ cells }} cells (
      .clk(clk),
      .run(run),
      .idle(idle_q),
      .opening({{ opening }}),
      .swap(swap),
      .swapped(swapped),
{%- if cx.takes_erasures() %}
      .erasing(erasing),
      .erasure_locator(erasure_locator),
{%- endif %}
{%- if cx.spares_last_step() %}
      .sparing(sparing),
{%- endif %}
      .delta(delta),
      .up(up),
      .theta(theta),
      .result(result)
  );

  // The steps have moved the evaluator and the locator down into the syndromes' place.
{%- if skipped > 0 %}
  // The last one stopped early, so they start at entry {{ skipped }}.
{%- endif %}
  assign evaluator = {% if cx.spares_last_step() %}{ {%- endif %}delta[{{ skipped }}*M+:{{ capacity }}*M]{% if cx.spares_last_step() %}, spared}{% endif %};
  assign locator = delta[{{ skipped + capacity }}*M+:{{ capacity + 1 }}*M];
  assign hopeless = overdrawn{% if cx.spec.erasures %} || erasure_pending || too_many_erasures{% endif %};
endmodule
