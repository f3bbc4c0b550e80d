// {{ solvers.count }} solvers that take turns. All take equally long, so they finish one at a time, in order.
module {{ module }} (
{% include "decoder/solver/ports.v" %}
    output reg  done_q
);
  reg {{ solvers }} turn_q;
  wire {{ solvers }} finished;
{%- for signal in cx.solution_for(*solvers.count) %}
  wire {{ signal.prefixed("each_") }};
{%- endfor %}
  {{ solver }} solver{{ solvers }} (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start(start ? turn_q : {{ solvers.zero() }}),
{%- for signal in job %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
{%- for signal in cx.solution() %}
      .{{ signal.name }}(each_{{ signal.name }}),
{%- endfor %}
      .done_q(finished)
  );
{% for signal in cx.solution() %}
  reg {{ signal }}_d, {{ signal.name }}_q;
{%- endfor %}
  integer s;
  always @* begin
{%- for signal in cx.solution() %}
    {{ signal.name }}_d = {{ signal.bus.zero() }};
{%- endfor %}
    for (s = 0; s < {{ solvers.count }}; s = s + 1) begin
{%- for signal in cx.solution() %}
{%- let width = signal.bus.width() %}
      {{ signal.name }}_d = {{ signal.name }}_d | (finished[s] ? each_{{ signal.name }}[s*{{ width }}+:{{ width }}] : {{ signal.bus.zero() }});
{%- endfor %}
    end
  end

  always @(posedge clk) begin
    if (run) begin
      if (start) turn_q <= {turn_q{{ solvers.span(0..solvers.top()) }}, turn_q[{{ solvers.top() }}]};
{%- for signal in cx.solution() %}
      {{ signal.name }}_q <= {{ signal.name }}_d;
{%- endfor %}
      done_q <= |finished;
    end
    if (rst) begin
      turn_q <= {{ solvers.one() }};
      done_q <= 1'b0;
    end
  end

  assign {{ Signal::concat(&cx.solution(), "") }} = {{ Signal::registers(&cx.solution(), "") }};
endmodule
