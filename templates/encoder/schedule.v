// Gives the beats of a block in turn. After the message, or an early tlast, it goes on without input.
module {{ module }} (
{% include "encoder/schedule_ports.v" %}
);
  reg accepting_q;
  assign in_ready = run && accepting_q;
  assign valid = in_valid || !accepting_q;
  assign data = accepting_q ? in_data : {{ cx.beat.zero() }};

  // A reset counts as a step, which saves a gate where flip-flops reset only while enabled.
  wire step = rst || (run && valid);
{%- for name in inner %}
  wire {{ name }};
{%- endfor %}
  {{ beats }} beats (
      .clk(clk),
      .step(step),
{%- if cx.spec.variable_length %}
      .jump(accepting_q && in_last),
{%- endif %}
{%- for name in flags %}
      .{{ name }}({{ name }}),
{%- endfor %}
      .restart(rst)
  );

  always @(posedge clk) begin
    if (step) accepting_q <= {% if cx.spec.packed %}block_end{% else %}last{% endif %} || (accepting_q && !in_last && !message_end);
    if (rst) accepting_q <= 1'b1;
  end
{%- if cx.spec.packed %}

  reg closed_q;  // the packet ends with this block
  always @(posedge clk) if (step && accepting_q) closed_q <= in_last;
  assign last = block_end && (accepting_q ? in_last : closed_q);
{%- endif %}
{%- if cx.spec.id_bits > 0 %}

  reg {{ Bus::bits(*cx.spec.id_bits) }} id_q;
  assign id = block_start ? in_id : id_q;
  always @(posedge clk) if (step) id_q <= id;
{%- endif %}
endmodule
