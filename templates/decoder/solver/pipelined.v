{% include "decoder/solver/algorithm.v" %}
// The loop has two stages, with a codeword in each: the first divides, and the second has the cells.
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

  // The first stage.
  reg {{ delta }} delta_q, theta_q;
{%- if start.is_seeded %}
  reg first_step_q;
  always @(posedge clk) if (run) first_step_q <= load_q;
{%- endif %}
{{ module.instance("matrix") }}
{%- if cx.takes_erasures() %}
  wire {{ delta }} theta = erasing[phase_q] ? delta_q : theta_q;
  wire no_theta = blank[phase_q] && !erasing[phase_q];
{%- else %}
  wire {{ delta }} theta = theta_q;
  wire no_theta = blank[phase_q];
{%- endif %}

  // The second stage.
  reg {{ delta }} up_q;
  reg {{ words }} operands_q;  // theta, as the multipliers take it
  reg {{ factor }} factor_q;  // the quotient, as their matrix
{{ module.instance("cells") }}

  integer i;
  always @(posedge clk) begin
    if (run) begin
      up_q <= { {{- start.beyond(*cx, "first_step_q") }}, delta_q{{ delta.span(1..delta.count) }}};
      operands_q <= no_theta ? {{ words.zero() }} : {{ operands }};
      factor_q <= matrix;
      delta_q <= load_q ? {{ start.value }} : result;
      for (i = 0; i < {{ delta.count }}; i = i + 1) begin
        theta_q[i*M+:M] <= swap[!phase_q] ? up_q[i*M+:M] : operands_q[i*{{ words.unit }}+:M];
      end
    end
  end
{{ module.instances() }}
{{- module.end() }}
