{#- In:     clk, rst, run, in_locator, in_evaluator, in_degree, in_uncorrectable, in_valid, [free], pop
    Out:    solved, out_locator, out_evaluator, out_degree, out_uncorrectable, out_valid, [upset]
    Wires:  [last_job], pushes, [pops] -#}
// Keeps the solutions of a block until it has them all and can be searched.
{{ module }}
  wire arrives = run && in_valid;
{%- if groups.count > 1 %}

  reg {{ groups }} group_q;  // one-hot: the groups whose solutions come next
  always @(posedge clk) begin
    if (arrives) group_q <= {group_q{{ groups.span(0..groups.top()) }}, group_q[{{ groups.top() }}]};
    if (rst) group_q <= {{ groups.one() }};
  end
{%- endif %}
{%- if is_guarded %}
  reg upset_q;  // group_q has lost its one bit, or gained another
  always @(posedge clk) upset_q <= ~^group_q && !rst;
{%- endif %}
{{ module.instances() }}
{%- if groups.count > 1 %}
  assign pushes = arrives ? group_q : {{ groups.zero() }};
{%- else %}
  assign pushes = arrives;
{%- endif %}
{%- if module.has("pops") %}
  assign pops = run && pop;
{%- endif %}
{% if jobs > 1 %}
  wire complete = in_valid && last_job;
{%- else %}
  wire complete = in_valid;
{%- endif %}
{%- if module.has("free") %}
  reg {{ waiting }} waiting_q;  // blocks that are solved and not yet searched
  assign solved = free && (complete || |waiting_q);
  always @(posedge clk) begin
    if (run && complete != solved) waiting_q <= waiting_q + (complete ? {{ waiting.one() }} : {{ waiting.ones() }});
    if (rst) waiting_q <= {{ waiting.zero() }};
  end
{%- else %}
  assign solved = complete;
{%- endif %}
{{- module.end() }}
