// Keeps the solutions until a block has them all{% if cx.plan.blocks_queue() %} and the sweep is free{% endif %}, then gives out one turn's each clock.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
{%- for signal in cx.solution_for(cx.engines()) %}
    input  wire {{ signal.prefixed("in_") }},
{%- endfor %}
{%- for signal in cx.solution_for(*cx.layout().groups) %}
    output wire {{ signal.prefixed("out_") }},
{%- endfor %}
{%- if waiting.is_some() %}
    input  wire free,
{%- endif %}
    output wire start,
    input  wire pop,
    output reg  valid_q  // one clock after pop
);
  wire arrives = run && in_valid;
{%- let shares = Bus::bits(*cx.plan.solver.shares) %}
{%- if shares.count > 1 %}

  reg {{ shares }} share_q;  // one-hot: the groups whose solutions come next
  always @(posedge clk) begin
    if (arrives) share_q <= {share_q{{ shares.span(0..shares.top()) }}, share_q[{{ shares.top() }}]};
    if (rst) share_q <= {{ shares.one() }};
  end
{%- endif %}
{%- if let Some(jobs) = jobs %}

  wire last_job;
  {{ jobs }} jobs (.clk(clk), .step(rst || arrives), .restart(rst), .last_job(last_job));
{%- endif %}
{%- if let Some(waiting) = waiting %}

  reg {{ waiting }} waiting_q;  // blocks that are solved and not yet swept
  wire complete = in_valid{% if jobs.is_some() %} && last_job{% endif %};
  assign start = free && (complete || |waiting_q);
  always @(posedge clk) begin
    if (run && complete != start) waiting_q <= waiting_q + (complete ? {{ waiting.one() }} : {{ waiting.ones() }});
    if (rst) waiting_q <= {{ waiting.zero() }};
  end
{%- else %}
  assign start = in_valid && last_job;
{%- endif %}
{%- for share in outputs %}

  {{ queue }} queue{% if shares.count > 1 %}{{ loop.index0 }}{% endif %} (
      .clk(clk),
      .rst(rst),
      .run(run),
      .push(arrives{% if shares.count > 1 %} && share_q[{{ loop.index0 }}]{% endif %}),
      .in({{ Signal::concat(&cx.solution(), "in_") }}),
      .pop(run && pop),
      .out({{ share }})
  );
{%- endfor %}

  always @(posedge clk) begin
    if (run) valid_q <= pop;
    if (rst) valid_q <= 1'b0;
  end
endmodule
