// {{ solvers.count }} solvers that take turns. All take equally long, so they finish one at a time, in order.
module {{ module }} (
{% include "decoder/solver_ports.v" %}
    output reg  done_q
);
  reg {{ solvers }} turn_q;
  wire {{ solvers }} finished;
  wire {{ solutions }} solutions;

  genvar s;
  generate
    for (s = 0; s < {{ solvers.count }}; s = s + 1) begin : member
{%- for signal in cx.solution() %}
      wire {{ signal.prefixed("own_") }};
{%- endfor %}
      {{ cx.module("solver") }} solver (
          .clk(clk),
          .rst(rst),
          .run(run),
          .start(start && turn_q[s]),
{%- for signal in cx.job() %}
          .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
{%- for signal in cx.solution() %}
          .{{ signal.name }}(own_{{ signal.name }}),
{%- endfor %}
          .done_q(finished[s])
      );
      assign solutions[s*{{ solution.width() }}+:{{ solution.width() }}] =
          finished[s] ? {{ Signal::concat(&cx.solution(), "own_") }} : {{ solution.zero() }};
    end
  endgenerate

  reg {{ solution }} solution_d, solution_q;
  integer i;
  always @* begin
    solution_d = {{ solution.zero() }};
    for (i = 0; i < {{ solutions.width() }}; i = i + {{ solution.width() }}) solution_d = solution_d | solutions[i+:{{ solution.width() }}];
  end

  always @(posedge clk) begin
    if (run) begin
      if (start) turn_q <= (turn_q << 1) | (turn_q >> {{ solvers.top() }});
      solution_q <= solution_d;
      done_q <= |finished;
    end
    if (rst) begin
      turn_q <= {{ solvers.one() }};
      done_q <= 1'b0;
    end
  end

  assign {{ Signal::concat(&cx.solution(), "") }} = solution_q;
endmodule
