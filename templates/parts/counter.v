// {{ purpose }}
// It counts from 0 to {{ counter.length - 1 }}. Each flag is decoded a step early, into a register.
module {{ module }} (
    input  wire clk,
    input  wire step,
    input  wire restart,  // with step: go to {{ counter.unit }} 0
{%- if let Some(landing) = counter.landing %}
    input  wire jump,  // with step: go to {{ counter.unit }} {{ landing }}
{%- endif %}
{%- if counter.addresses %}
    output reg  {{ sequence.bus }} count_q{% if !outputs.is_empty() %},{% endif %}
{%- endif %}
{%- for output in outputs %}
    output wire {{ output.signal }}{% if !loop.last %},{% endif %}
{%- endfor %}
);
{%- let unit = counter.unit.to_uppercase() %}
{%- if counts %}
{%- if let Some(taps) = sequence.taps() %}
  // The count is an LFSR, which needs no adder. {{ unit }}_n is its state at {{ counter.unit }} n.
  localparam {{ sequence.bus }} TAPS = {{ taps }};
{%- endif %}
{%- for position in named %}
  localparam {{ sequence.bus }} {{ unit }}_{{ position }} = {{ sequence.after(**position) }};
{%- endfor %}
{%- for mark in marks %}
{%- if let Test::Narrowed { bits, .. } = mark.test %}
  localparam {{ sequence.bus }} {{ unit }}_{{ mark.before }}_BITS = {{ bits }};  // enough to tell it from its neighbours
{%- endif %}
{%- endfor %}
{% if !counter.addresses %}
  reg {{ sequence.bus }} count_q;
{%- endif %}
{%- endif %}
{%- for span in registers() %}
  reg {{ span }};
{%- endfor %}
{%- if counts || !marks.is_empty() %}

  always @(posedge clk) begin
    if (step) begin
{%- if counts %}
      count_q <= restart{% if wraps %} || at_{{ counter.length - 1 }}_q{% endif %} ? {{ unit }}_0 : {% if let Some(landing) = counter.landing %}jump ? {{ unit }}_{{ landing }} : {% endif %}{{ sequence.next("count_q") }};
{%- endif %}
{%- for mark in marks %}
      at_{{ mark.position }}_q <= {% match mark.test -%}
{%- when Test::Follows %}at_{{ mark.before }}_q
{%- when Test::Compares %}count_q == {{ unit }}_{{ mark.before }}
{%- when Test::Narrowed { span, within, .. } %}{% if !within %}!{% endif %}{{ span }} && ~|((count_q ^ {{ unit }}_{{ mark.before }}) & {{ unit }}_{{ mark.before }}_BITS)
{%- endmatch %};
{%- endfor %}
{%- for span in spans %}
      {{ span }} <= at_{{ counter.before(*span.first) }}_q || ({{ span }} && !at_{{ span.last }}_q);
{%- endfor %}
{%- for (condition, position) in moves() %}
      if ({{ condition }}) begin
{%- for span in registers() %}
        {{ span }} <= 1'b{{ u8::from(span.holds(*position)) }};
{%- endfor %}
      end
{%- endfor %}
    end
  end
{%- else %}
  wire unused_by_constant_flags = &{clk, step, restart};
{%- endif %}
{% for output in outputs %}
  assign {{ output.signal.name }} = {{ output.value }};
{%- endfor %}
endmodule
