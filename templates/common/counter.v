{%- if counter.length == 1 %}  // There is only one {{ counter.name }}, so nothing counts it.
{%- else %}  // The {{ counter.name }} counter: {{ counter.length }} positions, from 0.
{%- endif %}
{%- for register in registers %}
  reg {{ register.signal }};
{%- endfor %}
{%- for (name, source) in wires %}
  wire {{ name }} = {{ source }};
{%- endfor %}
{%- if !registers.is_empty() %}
  always @(posedge clk) begin
    if ({{ counter.step }}) begin
{%- for register in registers %}
      {{ register.signal.name }} <= {{ register.next }};
{%- endfor %}
{%- if let Some(wrap) = wrap %}
{%- if !counter.resets %}
      if ({{ wrap }}) {{ counter.name }}_q <= {{ counter.sequence.start() }};
{%- endif %}
{%- endif %}
{%- if let Some((condition, _)) = counter.jump %}
      if ({{ condition }}) begin
{%- for register in registers %}
{%- if let Some(landing) = register.landing %}
        {{ register.signal.name }} <= {{ landing }};
{%- endif %}
{%- endfor %}
      end
{%- endif %}
    end
{%- if counter.resets %}
{%- if let Some(wrap) = wrap %}
    if (rst || ({{ counter.step }} && {{ wrap }})) {{ counter.name }}_q <= {{ counter.sequence.start() }};
{%- endif %}
    if (rst) begin
{%- for register in registers %}
{%- if let Some(start) = register.start %}
      {{ register.signal.name }} <= {{ start }};
{%- endif %}
{%- endfor %}
    end
{%- endif %}
  end
{%- endif %}
