// delta and theta as rings of {{ cx.plan.solver.fold }} words, which pass the cells once in each step. A word has an entry for each cell.
// delta starts as the syndromes, {{ cx.plan.shape.capacity }} zeros and a 1. Its highest word is loaded through the cells.
module {{ module }} (
    input  wire closing,
{%- if let Some(ram) = ram %}
    input  wire {{ ram.bus }} phase,
{%- endif %}
{% include "decoder/solver/array_ports.v" %}
);
  localparam M = {{ cx.m() }};

  reg {{ ring }} ring_q;
  assign delta = {result, ring_q};
{%- if start.seeded %}

  reg seed_q;  // that 1 stands above delta until the first step moves it in
  always @(posedge clk) if (run) seed_q <= idle || (seed_q && !closing);
{%- endif %}
{% if let Some(ram) = ram %}
  // A word of theta is read two clocks before the cells need it, and replaced as they use it.
  localparam {{ ram.bus }} LAST_PHASE = {{ ram.after(cx.plan.solver.fold - 1) }}, LAST_PHASE_BUT_ONE = {{ ram.after(cx.plan.solver.fold - 2) }};
{% include "parts/ram_attributes.v" %}
  reg {{ word }} theta_ram{{ ram.words() }};
  reg {{ ram.bus }} previous_phase_q, earlier_phase_q;
  reg {{ word }} theta_next;
  always @(posedge clk) begin
    if (run) begin
      if (swap) theta_ram[earlier_phase_q] <= up_q;
      theta_next <= theta_ram[phase];
      previous_phase_q <= idle ? LAST_PHASE : phase;
      earlier_phase_q <= idle ? LAST_PHASE_BUT_ONE : previous_phase_q;
    end
  end
{%- endif %}
{%- if let Some(wait) = theta_ring %}
  wire {{ word }} theta_next;
  {{ wait }} theta_ring (
      .clk(clk), .rst(1'b0), .enable(run), .in(swap ? up_q : theta_q), .out(theta_next));
{%- endif %}

  wire {{ cx.symbol() }} incoming = closing ? {{ start.beyond }} : delta[{{ word.count }}*M+:M];
  always @(posedge clk) begin
    if (run) begin
      up_q <= {% if word.count > 1 %}{incoming, delta[{{ word.count }}*M-1:M]}{% else %}incoming{% endif %};
      theta_q <= {% if cx.takes_erasures() %}erasing ? delta{{ word }} : {% endif %}blank ? {{ word.zero() }} : theta_next;
      ring_q <= delta[{{ all.count }}*M-1:{{ word.count }}*M];
      if (idle) begin
        {up_q, ring_q} <= {{ start.initial }};
        theta_q <= {{ word.zero() }};
      end
    end
  end
endmodule
