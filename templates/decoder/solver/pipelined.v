{% include "decoder/solver/algorithm.v" %}
// The loop has two stages, with a codeword in each: the first divides, and the second has the cells.
// A division starts a step ahead, with the gamma that its codeword will have when it comes round again.
{{ module }}
  reg phase_q;  // which of the two controls has the first stage
  reg next_q;  // which takes the next job
  reg waiting_q, load_q;  // a job is loaded while its control has the second stage
  wire loads = (in_valid || waiting_q) && next_q == phase_q;
  always @(posedge clk) begin
    if (run) begin
      phase_q <= !phase_q;
      next_q <= next_q ^ loads;
      waiting_q <= in_valid && !loads;
      load_q <= loads;
    end
    if (rst) {phase_q, next_q, waiting_q, load_q} <= 4'd0;
  end

  reg {{ delta }} delta_q;  // the first stage
  reg {{ delta }} up_q;  // the second: up(delta), theta as the multipliers take it, and the quotient as their matrix
  reg {{ words }} theta_q;
  reg {{ factor }} factor_q;
{%- if start.is_seeded %}
  reg first_step_q;
  always @(posedge clk) if (run) first_step_q <= load_q;
{%- endif %}
  wire {{ delta }} up = { {{- start.beyond(*cx, "first_step_q") }}, delta_q{{ delta.span(1..delta.count) }}};
{{ module.instances() }}

  always @(posedge clk) begin
    if (run) begin
      delta_q <= next_delta;
      up_q <= up;
      theta_q <= {{ operands }};
      factor_q <= {{ is_zero }} ? {{ factor.zero() }} : matrix;
    end
  end
{{- module.end() }}
