{#- In:     clk, run, swap, blank, [erasing], idle, in_syndromes, result
    Out:    up_q, theta_q, discrepancy, out_locator, out_evaluator -#}
// delta and theta with a cell for each of their {{ delta.count }} entries, so that a step takes one clock.
// delta is the cells' result. It is loaded through the cells, which pass it on.
{{ module }}
{%- if start.is_seeded %}
  reg first_step_q;
  always @(posedge clk) if (run) first_step_q <= idle;
{%- endif %}
  wire {{ delta }} up = idle ? {{ start.value }} : { {{- start.beyond(*cx, "first_step_q") }}, result{{ delta.span(1..delta.count) }}};
{{- module.instances() }}

  always @(posedge clk) begin
    if (run) begin
      up_q <= {{ up }};
      if (swap) theta_q <= up_q;
      if (blank) theta_q <= {{ zero }};
{%- if let Some(erased) = erased %}
      if (erasing) theta_q <= {{ erased }};
{%- endif %}
      if (idle) theta_q <= {{ zero }};
    end
  end

  // The steps move the evaluator and the locator down into the syndromes' place.
  assign discrepancy = result{{ delta.at(0) }};
  assign {out_locator, out_evaluator} = {{ delta.part("result", 0..2 * cx.plan.shape.capacity + 1) }};
{{- module.end() }}
