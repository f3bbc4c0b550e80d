// {{ purpose }}
// It counts from 0 to {{ counter.length - 1 }}.
{%- if !registers.is_empty() %} Each flag is decoded a step early, into a register.{% endif %}
{{ module }}
{%- if counts %}
{%- if let Some(taps) = sequence.taps() %}
  // The count is an LFSR, which needs no adder. {{ counter.unit|upper }}_n is its state at {{ counter.unit }} n.
  localparam {{ sequence.bus }} TAPS = {{ taps }};
{%- endif %}
{%- for position in named %}
  localparam {{ sequence.bus.named(&counter.count(**position)) }} = {{ sequence.after(**position) }};
{%- endfor %}
{% if !counter.addresses %}
  reg {{ sequence.bus }} count_q;
{%- endif %}
{%- endif %}
{%- for (span, _) in registers if counter.flag_of(**span).is_none() %}
  reg {{ counter.register(**span) }};
{%- endfor %}
{%- if counts || !registers.is_empty() %}
  always @(posedge clk) begin
    if (step) begin
{%- if counts %}
      count_q <= {{ sequence.next("count_q") }};
{%- if let Some(landing) = counter.landing %}
      if (jump) count_q <= {{ counter.count(**landing) }};
{%- endif %}
      if ({{ restarts }}) count_q <= {{ counter.count(0) }};
{%- endif %}
{%- for (span, next) in registers %}
      {{ counter.register(**span) }} <= {{ next }};  // high {{ counter.extent(**span) }}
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
{%- else %}
  wire unused_by_constant_flags = &{clk, step, restart};
{%- endif %}
{%- for (name, value) in assigned %}
  assign {{ name }} = {{ value }};
{%- endfor %}
{{- module.end() }}
