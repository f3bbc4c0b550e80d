// {{ solvers.count }} solvers that take the jobs in rotation. All take equally long, so they finish in that order too.
{{ module }}
  reg {{ solvers }} next_q;  // one-hot: the solver for the next job
  reg {{ number.named("oldest_q") }};  // the solver that finishes next
{{ module.instances() }}

  always @(posedge clk) begin
    if (run && in_valid) next_q <= {next_q{{ solvers.span(0..solvers.top()) }}, next_q[{{ solvers.top() }}]};
    if (run && |each_valid) oldest_q <= each_valid[{{ solvers.top() }}] ? {{ number.zero() }} : oldest_q + {{ number.one() }};
    if (rst) begin
      next_q <= {{ solvers.one() }};
      oldest_q <= {{ number.zero() }};
    end
  end
{{- module.end() }}
