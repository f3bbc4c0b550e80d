  wire {{ to }}{{ pacer.strobe }};
{%- for signal in pacer.signals %}
  wire {{ signal.prefixed(to) }};
{%- endfor %}
  {{ pacer.module }} {{ pacer.name }} (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid({{ from }}{{ pacer.strobe }}),
{%- for signal in pacer.signals %}
      .in_{{ signal.name }}({{ from }}{{ signal.name }}),
{%- endfor %}
{%- if pacer.rejects %}
      .in_truncated({{ from }}truncated),
{%- endif %}
{%- for signal in pacer.signals %}
      .out_{{ signal.name }}({{ to }}{{ signal.name }}),
{%- endfor %}
      .valid_q({{ to }}{{ pacer.strobe }})
  );
