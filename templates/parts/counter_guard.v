{#- Within counter.v, whose signals it has: drives upset_q. #}

  // A flipped bit would put the counter out of step for good, so its state has parity bits.
  reg count_parity_q, flags_parity_q, upset_q;
  always @(posedge clk) begin
    if (moves) begin
{%- if counts %}
      count_parity_q <= ^({{ sequence.next("count_q") }});
{%- if let Some(landing) = counter.landing %}
      if (jump) count_parity_q <= ^{{ counter.count(**landing) }};
{%- endif %}
      if ({{ counter.to_zero() }}{% if wraps %} || {{ counter.at(counter.length - 1) }}{% endif %}) count_parity_q <= ^{{ counter.count(0) }};
{%- else %}
      count_parity_q <= 1'b0;
{%- endif %}
      flags_parity_q <= ^{
{%- for (own, rule) in registers %}
          {% include "parts/counter_rule.v" %},
{%- endfor %}
          1'b1};  // odd parity, or synthesis would merge it with a single flag
{%- for (condition, position) in moves %}
      if ({{ condition }}) flags_parity_q <= 1'b{{ self.odd_parity_at(**position) }};
{%- endfor %}
    end
    upset_q <= ~^{ {%- if counts %}count_q, {% endif %}{% for (span, _) in registers %}{{ counter.register(**span) }}, {% endfor %}count_parity_q, flags_parity_q} && !rst;
  end
