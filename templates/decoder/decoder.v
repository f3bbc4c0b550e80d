// Decoder: syndromes, key equation, Chien search and Forney's formula, then an XOR with
// the delayed input. Everything moves on the one enable, run, and no block waits for
// another: each has finished before the next codeword can reach it.
{%- if cx.spec.code.spacing() != 1 %}
// Inside, alpha stands for the ports' alpha^{{ cx.spec.code.spacing() }}, so the field polynomial is {{ "{:#x}"|format(cx.field().poly()) }}.
{%- endif %}
{{ ports }}

  wire run, will_run;

  wire rx_valid, rx_first, rx_final, rx_truncated;
  wire {{ cx.beat() }} rx_data;
{%- if erasures.is_some() %}
  wire {{ cx.lanes() }} rx_erased;
{%- endif %}
{%- if let Some(length) = cx.length() %}
  wire {{ length }} rx_length;
{%- endif %}
  {{ input.module }} input_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .will_run(will_run),
      .in_valid(s_axis_tvalid),
      .in_ready(s_axis_tready),
      .in_last(s_axis_tlast),
      .in_data(symbols_in),
{%- if erasures.is_some() %}
      .in_erased(s_axis_tuser),
      .erased_q(rx_erased),
{%- endif %}
{%- if cx.length().is_some() %}
      .length_q(rx_length),
{%- endif %}
      .moving_q(rx_valid),
      .first_q(rx_first),
      .final_q(rx_final),
      .truncated_q(rx_truncated),
      .data_q(rx_data)
  );

  // A job is all that the solver needs to know of one codeword.
  wire job_valid;
{%- for signal in cx.findings() %}
  wire {{ signal.prefixed("job_") }};
{%- endfor %}
{{ tag_delay }}

  {{ syndromes.module }} syndrome_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(rx_valid),
      .in_first(rx_first),
      .in_final(rx_final),
      .in_data(rx_data),
      .done_q(job_valid),
      .syndromes(job_syndromes)
  );
{%- if let Some(erasures) = erasures %}

  wire too_many_erasures;
  {{ erasures.module }} erasure_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(rx_valid),
      .in_first(rx_first),
      .in_erased(rx_erased),
      .masks_q(job_masks),
      .places_q(job_places),
      .overflow_q(too_many_erasures)
  );
{%- endif %}
{%- if let Some((spreader, _)) = pacers %}
  assign job_rejected = {% if erasures.is_some() %}too_many_erasures{% else %}1'b0{% endif %};

{{ spreader.instance("job_", "spread_") }}
{%- else %}
  assign job_rejected = job_truncated{% if erasures.is_some() %} || too_many_erasures{% endif %};
{%- endif %}

  wire solved;
{%- for signal in cx.solution() %}
  wire {{ signal }};
{%- endfor %}
  {% if let Some(bank) = bank %}{{ bank.module }}{% else %}{{ solver.module }}{% endif %} solver_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start({{ job }}valid),
{%- for signal in cx.job() %}
      .{{ signal.name }}({{ job }}{{ signal.name }}),
{%- endfor %}
{%- for signal in cx.solution() %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
      .done_q(solved)
  );
{%- if let Some((_, gatherer)) = pacers %}

{{ gatherer.instance("", "gathered_") }}
{%- endif %}

  wire sweeping, sweep_advance, sweep_first{% if pacers.is_some() %}, sweep_final{% endif %};
  wire sweep_emit, sweep_pass, sweep_last;
  wire {{ cx.lanes() }} sweep_live;
  {{ sweep.module }} sweep (
      .clk(clk),
      .rst(rst),
      .run(run),
      .load({{ solution }}solved),
{%- if cx.length().is_some() %}
      .length(solved_length),
{%- endif %}
      .active_q(sweeping),
      .advance(sweep_advance),
      .first_row(sweep_first),
{%- if pacers.is_some() %}
      .final_row(sweep_final),
{%- endif %}
      .live(sweep_live),
      .emit(sweep_emit),
      .pass(sweep_pass),
      .last(sweep_last)
  );

  wire {{ cx.lanes() }} roots;
  wire {{ cx.beat() }} numerators, denominators;
  {{ chien.module }} chien_stage (
      .clk(clk),
{%- if chien.uses_reset() %}
      .rst(rst),
{%- endif %}
      .run(run),
      .advance(sweep_advance),
      .live(sweep_live),
      .locator({{ solution }}locator),
      .evaluator({{ solution }}evaluator),
      .numerators(numerators),
      .denominators(denominators),
      .roots_q(roots)
  );

  wire {{ cx.beat() }} errors;
{%- if erasures.is_some() %}
  wire {{ cx.lanes() }} changes;
{%- endif %}
  {{ forney.module }} forney_stage (
      .clk(clk),
{%- if forney.uses_reset() %}
      .rst(rst),
{%- endif %}
      .run(run),
      .numerators(numerators),
      .denominators(denominators),
      .wanted(roots),
{%- if erasures.is_some() %}
      .nonzero(changes),
{%- endif %}
      .quotients(errors)
  );
{{ error_delay }}

  wire {{ cx.codewords() }} failed;
  wire {{ cx.corrected() }} corrected;
  {{ verdict.module }} verdict_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .load({{ solution }}solved),
      .solved_degree({{ solution }}degree),
      .solved_hopeless({{ solution }}hopeless),
      .sweep_first(sweep_first),
{%- if pacers.is_some() %}
      .sweep_final(sweep_final),
{%- endif %}
      .roots(roots),
{%- if erasures.is_some() %}
      .changes(changes),
{%- endif %}
      .failed(failed),
      .corrected(corrected)
  );

{{ fetch_delay }}
  wire {{ cx.beat() }} received;
  {{ buffer.module }} buffer (
      .clk(clk),
      .rst(rst),
      .run(run),
      .store(rx_valid),
      .in_data(rx_data),
      .fetch(fetch),
      .data_q(received)
  );

  {{ output.module }} output_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .will_run(will_run),
{%- if output.divider.is_some() %}
      .sweep_first(sweep_first),
{%- endif %}
      .sweep_emit(sweep_emit),
      .sweep_pass(sweep_pass),
      .sweep_last(sweep_last),
      .received(received),
      .errors({{ error_delay.tap("late_errors") }}),
      .failed(failed),
      .corrected(corrected),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready),
      .out_last(m_axis_tlast),
      .out_data(symbols_out),
{%- if pacers.is_some() %}
      .out_failed(stat_failed),
{%- else %}
      .out_failed(m_axis_tuser),
{%- endif %}
      .out_corrected(stat_corrected)
  );
{%- if pacers.is_some() %}
  assign m_axis_tuser = |stat_failed;
{%- endif %}
endmodule

{{ input }}

{{ syndromes }}
{%- if let Some(erasures) = erasures %}

{{ erasures }}
{%- endif %}
{%- if let Some((spreader, gatherer)) = pacers %}

{{ spreader }}

{{ gatherer }}
{%- endif %}
{%- if let Some(bank) = bank %}

{{ bank }}
{%- endif %}

{{ solver }}

{{ sweep }}

{{ chien }}

{{ forney }}

{{ verdict }}

{{ buffer }}

{{ output }}
