// Gathers what the solver must know of each codeword while the block comes in.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,  // only while run is high
    input  wire in_last,
{%- for plane in cx.planes() %}
    input  wire {{ plane.prefixed("in_") }},
{%- endfor %}
{%- if cx.spec.variable_parity %}
    input  wire {{ cx.parity() }} in_parity,
{%- endif %}
{%- for signal in cx.job_for(*cx.layout().groups) %}
    output wire {{ signal }},{{ signal.comment() }}
{%- endfor %}
{%- if cx.has_turns() %}
    output reg  stepped_q,  // they show the next codewords, as far as those have come
{%- endif %}
    output reg  done_q  // they are complete{% if cx.has_turns() %} for the last turn, and so for all{% endif %}
);
{%- let groups = Bus::bits(*cx.layout().groups) %}
  wire in_first;
  {{ first_row }} first_row (.clk(clk), .rst(rst), .step(in_valid), .last(in_last), .first_q(in_first));
{%- if let Some(parts) = parts %}

  wire {{ cx.parts() }} in_parts;
  {{ parts }} position (.clk(clk), .step(rst || in_valid), .restart(rst), .parts(in_parts));
{%- endif %}
{%- let late = text::pick(wait.is_some(), "late", "in") %}
{%- if let Some(wait) = wait %}

  // The syndromes take each beat {{ text::counted(wait.clocks.clone(), "clock") }} later.
{%- for signal in waiting %}
  wire {{ signal.prefixed("late_") }};
{%- endfor %}
  {{ wait }} beat_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in({{ Signal::concat(waiting, "in_") }}),
      .out({{ Signal::concat(waiting, "late_") }}));
  wire step = run && late_valid;
{%- endif %}
{%- let step = text::pick(wait.is_some(), "step", "in_valid") %}

  always @(posedge clk) begin
    if (run) done_q <= {{ late }}_valid && {{ late }}_last;
    if (rst) done_q <= 1'b0;
{%- if cx.has_turns() %}
    if (run) stepped_q <= {{ late }}_valid;
    if (rst) stepped_q <= 1'b0;
{%- endif %}
  end

  {{ syndromes.name }} sums{{ groups }} (
      .clk(clk),
{%- if cx.has_turns() %}
      .rst(rst),
{%- endif %}
{%- if syndromes.uses_run %}
      .run(run),
{%- endif %}
      .data({{ cx.by_group("in_data", cx.m()) }}),
{%- if parts.is_some() %}
      .parts(in_parts),
{%- endif %}
      .step({{ step }}),
      .first({{ late }}_first),
      .syndromes(syndromes)
  );
{%- if let Some(erasures) = erasures %}

  {{ erasures }} erasures{{ groups }} (
      .clk(clk),
{%- if cx.has_turns() %}
      .rst(rst),
{%- endif %}
      .step({{ step }}),
      .first({{ late }}_first),
{%- if parts.is_some() %}
      .parts({{ late }}_parts),
{%- endif %}
{%- for signal in cx.erasure_list() %}
      .{{ signal.name }}_q({{ signal.name }}),
{%- endfor %}
      .erased({{ cx.by_group(&format!("{late}_erased"), 1) }})
  );
{%- endif %}
{%- if cx.spec.variable_parity %}

  reg {{ cx.parity() }} skips_q;
  assign skips = skips_q;
  always @(posedge clk) if ({{ step }}) skips_q <= {{ cx.parity().decimal(cx.spec.code.r()) }} - {{ late }}_parity;
{%- endif %}
{%- if let Some(lengths) = lengths %}

  {{ lengths }} lengths (
      .clk(clk),
{%- if cx.has_turns() %}
      .rst(rst),
{%- endif %}
      .step({{ step }}),
{%- if cx.plan.finds_end() %}
      .used({{ late }}_used),
      .end_q(after_end),
{%- endif %}
{%- if cx.plan.blocks_queue() %}
      .factor_q(factor),
      .ratio_q(ratio),
{%- endif %}
      .first({{ late }}_first)
  );
{%- endif %}
endmodule
