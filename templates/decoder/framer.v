// Input register. After an early tlast it takes nothing more and makes up the block's
{%- if cx.spec.variable_length %}
// least length with zeros. They only shift a codeword, and a cyclic shift is still a codeword.
{%- else %}
// full length with zeros, so every later stage sees whole blocks.
{%- endif %}
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    output wire in_ready,
    input  wire in_last,
    input  wire {{ beat }} in_data,
{%- for (_, signal) in sidebands %}
    input  wire {{ signal.prefixed("in_") }},
{%- endfor %}
{%- for signal in [cx.port_planes(), cx.tag()].concat() %}
    output reg  {{ signal }}_q,{{ signal.comment() }}
{%- endfor %}
    output reg  last_q,
{%- if cx.layout().regroups %}
    output reg  {{ count }} count_q,  // the lanes in use, those zeros included
    output reg  valid_q
);
{%- else %}
    input  wire will_run,
    output reg  moving_q  // there is a beat and run is high, as one register for a wide enable
);
  reg valid_q;
{%- endif %}
  reg padding_q;
{%- if cx.spec.strict_tlast %}
  reg dropping_q;  // the block has reached its full length, and its tlast has not come
{%- endif %}
  assign in_ready = run && !padding_q;
  wire offered = {% if cx.spec.strict_tlast %}(in_valid && !dropping_q){% else %}in_valid{% endif %} || padding_q;
  wire valid_d = run ? offered : valid_q;
  // A reset counts as a step, which saves a gate where flip-flops reset only while enabled.
  wire step = rst || (run && offered);

  wire {{ flags.join(", ") }}{% if turns.is_some() %}, turn_ends{% endif %};
  wire closed = padding_q || in_last;
{%- let last = text::pick(*ends_early, "last", "full") %}
{%- if ends_early %}
  wire last = full || (closed && enough{% if turns.is_some() %} && turn_ends{% endif %});
{%- endif %}
  {{ beats }} beats (
      .clk(clk),
      .step(step),
{%- for name in flags %}
      .{{ name }}({{ name }}),
{%- endfor %}
      .restart(rst{% if ends_early %} || last{% endif %})
  );
{%- if let Some(turns) = turns %}
  {{ turns }} turns (.clk(clk), .step(step), .restart(rst), .turn_ends(turn_ends));
{%- endif %}

  // The lanes that hold symbols from the input.
{%- if lanes.count == 1 %}
  wire used = !padding_q;
{%- else %}
  wire {{ lanes }} used = padding_q ? {{ lanes.zero() }} :
{%- if takes_keep %} (in_last ? in_keep | {{ lanes.one() }} : {{ lanes.ones() }}) &{% endif %} {% if full_tail < lanes.count %}(full ? {{ lanes.low_bits(*full_tail) }} : {{ lanes.ones() }}){% else %}{{ lanes.ones() }}{% endif %};
{%- endif %}
{%- if cx.layout().regroups %}
  wire {{ lanes }} padded = used | ({% if ends_early %}shortest{% else %}full{% endif %} ? {{ lanes.low_bits(*least_tail) }} : {{ lanes.zero() }});
{%- endif %}

  always @(posedge clk) begin
    if (step) begin
      padding_q <= closed && !{{ last }};
      last_q <= {{ last }};
      data_q <= {{ gate.apply("used", "in_data") }};
{%- if cx.spec.erasures %}
      erased_q <= in_erased & used;
{%- endif %}
{%- if cx.plan.finds_end() %}
      used_q <= used;
{%- endif %}
{%- if cx.layout().regroups %}
      count_q <= {{ last }} ? {{ counter.apply("padded") }} : {{ count.decimal(*lanes.count) }};
{%- endif %}
      rejected_q <= {% if !cx.spec.variable_length %}padding_q{% if cx.spec.strict_tlast %} || {% endif %}{% else if !cx.spec.strict_tlast %}1'b0{% endif %}{% if cx.spec.strict_tlast %}(full && !closed){% endif %};
{%- if let Some(length) = cx.length() %}
      length_q <= (first ? {{ length.zero() }} : length_q) + {{ length.extend(&counter.apply("used"), count.width()) }};
{%- endif %}
{%- if cx.spec.id_bits > 0 %}
      if (first) id_q <= in_id;
{%- endif %}
{%- if cx.spec.variable_parity %}
      if (first) parity_q <= {{ usable }} ? in_parity : {{ cx.parity().decimal(cx.spec.code.r()) }};
{%- endif %}
    end
{%- if cx.spec.strict_tlast %}
    if (in_ready && in_valid) dropping_q <= (dropping_q || full) && !in_last;
{%- endif %}
    valid_q <= valid_d;
{%- if !cx.layout().regroups %}
    moving_q <= valid_d && will_run;
{%- endif %}
    if (rst) begin
      padding_q <= 1'b0;
      valid_q <= 1'b0;
{%- if !cx.layout().regroups %}
      moving_q <= 1'b0;
{%- endif %}
{%- if cx.spec.strict_tlast %}
      dropping_q <= 1'b0;
{%- endif %}
    end
  end
{{- gate }}
{{- counter }}
endmodule
