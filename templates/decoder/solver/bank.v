{#- In:     clk, rst, run, in_valid, in_syndromes, [in_masks], [in_places], [in_overflow], [in_after_end],
            [in_factor], [in_ratio]
    Out:    out_valid, out_locator, out_evaluator, out_degree, out_uncorrectable, [upset]
    Wires:  starts, finished, [takes_solution], each_valid -#}
// {{ solvers.count }} solvers that take the jobs in rotation. All take equally long, so they finish in that order too.
{{ module }}
  reg {{ solvers }} next_q;  // one-hot: the solver for the next job
  reg {{ number.named("oldest_q") }};  // the solver that finishes next
{{ module.instances() }}
  assign starts = in_valid ? next_q : {{ solvers.zero() }};
  assign finished = |each_valid;
{%- if module.has("takes_solution") %}
  assign takes_solution = run && finished;
{%- endif %}

  always @(posedge clk) begin
    if (run && in_valid) next_q <= {next_q{{ solvers.span(0..solvers.top()) }}, next_q[{{ solvers.top() }}]};
    if (run && finished) oldest_q <= each_valid[{{ solvers.top() }}] ? {{ number.zero() }} : oldest_q + {{ number.one() }};
    if (rst) begin
      next_q <= {{ solvers.one() }};
      oldest_q <= {{ number.zero() }};
    end
  end
{%- if is_guarded %}

  reg upset_q;  // next_q has lost its one bit, or gained another
  always @(posedge clk) upset_q <= ~^next_q && !rst;
{%- endif %}
{{- module.end() }}
