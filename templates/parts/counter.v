{#- In:     clk, [rst], [abort], step, [restart], [jump]
    Out:    [count_q], and the flags that the user of the counter names, [upset] -#}
// {{ purpose }}
// It counts from 0 to {{ counter.length - 1 }}.
{%- if !registers.is_empty() %} Each flag is decoded a step early, into a register.{% endif %}
{{ module }}
{%- if counts %}
{%- if let Some(taps) = sequence.taps() %}
  // The count is an LFSR, which needs no adder. {{ counter.unit|upper }}_n is its state at {{ counter.unit }} n.
  localparam {{ sequence.bus }} TAPS = {{ taps }};  // the bits that are fed back
{%- endif %}
{%- for position in named %}
  localparam {{ sequence.bus.named(&counter.count(**position)) }} = {{ sequence.after(**position) }};
{%- endfor %}
{%- for (_, rule) in registers %}
{%- if let Rule::FewBits { position, span, bits } = rule %}
  localparam {{ sequence.bus }} {{ counter.count(**position) }}_BITS = {{ sequence.bus.hex(**bits) }};  // with {{ counter.register(**span) }}, these bits tell it from every other state
{%- endif %}
{%- endfor %}
{% if !counter.addresses %}
  reg {{ sequence.bus }} count_q;
{%- endif %}
{%- endif %}
{%- for (span, _) in registers if counter.flag_of(**span).is_none() %}
  reg {{ counter.register(**span) }};
{%- endfor %}
{%- if counts || !registers.is_empty() %}
{%- if counter.aborts %}
  wire to_zero = rst || abort;
  wire moves = to_zero || step;
{%- else if counter.has_reset && counter.restarts %}
  wire to_zero = rst || restart;
  wire moves = rst || step;
{%- else if counter.has_reset %}
  wire moves = rst || step;
{%- endif %}
  always @(posedge clk) begin
    if ({{ counter.enable() }}) begin
{%- if counts %}
      count_q <= {{ sequence.next("count_q") }};
{%- if let Some(landing) = counter.landing %}
      if (jump) count_q <= {{ counter.count(**landing) }};
{%- endif %}
{%- if wraps %}
      if ({{ counter.to_zero() }} || {{ counter.at(counter.length - 1) }}) count_q <= {{ counter.count(0) }};
{%- else %}
      if ({{ counter.to_zero() }}) count_q <= {{ counter.count(0) }};
{%- endif %}
{%- endif %}
{%- for (own, rule) in registers %}
      {{ counter.register(**own) }} <= {% include "parts/counter_rule.v" %};  // high {{ counter.extent(**own) }}
{%- endfor %}
{%- for (condition, position) in moves if !registers.is_empty() %}
      if ({{ condition }}) begin
{%- for (span, _) in registers %}
        {{ counter.register(**span) }} <= 1'b{{ u8::from(span.holds(**position)) }};
{%- endfor %}
      end
{%- endfor %}
    end
  end
{%- if is_guarded %}
{%- include "parts/counter_guard.v" %}
{%- endif %}
{%- else %}
  wire unused_by_constant_flags = &{ {%- for port in module.all_ports() if port.is_input %}{{ port.name }}, {% endfor %}1'b0};
{%- endif %}
{%- for (name, value) in assigned %}
  assign {{ name }} = {{ value }};
{%- endfor %}
{{- module.end() }}
