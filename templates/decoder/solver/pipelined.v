{#- In:     clk, rst, run, in_valid, in_syndromes, [in_masks], [in_places], [in_overflow], [in_tail_erased],
            [in_after_end], [in_skips]
    Out:    out_valid, out_locator, out_evaluator, out_degree, out_uncorrectable
    Wires:  takes_job, gives_solution, swap, turns, result, next_delta, starts, each_valid, allowed, nonzero, blank,
            [erasing], [erasure_locator], gamma, next_gamma, quotient, matrix_in, matrix, address,
            [swapped], theta_ram_write, theta, multiplied -#}
{% include "decoder/solver/algorithm.v" %}
// The loop has two stages, with a codeword in each: the first divides, and the second has the cells.
// A division starts a step ahead, with the gamma that its codeword will have when it comes round again.
{{ module }}
  reg phase_q;  // which of the two controls has the first stage
  reg next_q;  // which takes the next job
  reg waiting_q, load_q;  // a job is loaded while its control has the second stage
  wire [1:0] idle;
  wire rests = &idle && !in_valid && !waiting_q && !load_q;  // then nothing here switches
  reg starting_q;  // delta is loaded, or stays at the last job's start
  wire loads = (in_valid || waiting_q) && next_q == phase_q;
  always @(posedge clk) begin
    if (run) begin
      if (!rests) phase_q <= !phase_q;
      next_q <= next_q ^ loads;
      waiting_q <= in_valid && !loads;
      load_q <= loads;
      starting_q <= loads || rests;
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

  assign takes_job = run && in_valid;
  assign starts = {load_q && !phase_q, load_q && phase_q};
  assign next_delta = starting_q ? {{ start.value }} : result;
  assign gives_solution = run && |each_valid;

  // phase_q chooses each control's signals for the codeword in the first stage.
  assign swap = allowed && |nonzero;
  assign next_gamma = swap ? delta_q{{ delta.at(0) }} : gamma;
  assign turns = run && !rests;
  assign address = !phase_q;
{%- if module.has("swapped") %}
  assign theta_ram_write = run && swapped;
{%- else %}
  assign theta_ram_write = run && swap;
{%- endif %}
{%- if cx.takes_erasures() %}
  assign matrix_in = erasing[phase_q] ? erasure_locator[phase_q*M+:M] : quotient;
  assign multiplied = erasing[phase_q] ? delta_q : theta;
  wire adds_nothing = blank[phase_q] && !erasing[phase_q];
{%- else %}
  assign matrix_in = quotient;
  assign multiplied = theta;
  wire adds_nothing = blank[phase_q];
{%- endif %}

  always @(posedge clk) begin
    if (run) begin
      delta_q <= next_delta;
      up_q <= up;
      theta_q <= {{ operands }};
      factor_q <= adds_nothing ? {{ factor.zero() }} : matrix;
    end
  end
{{- module.end() }}
