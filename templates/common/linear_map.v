{%- if staged %}
{%- for (function, argument) in slices %}  wire {{ output }} {{ name }}_part{{ loop.index0 }}_d = {{ function.name }}({{ argument }});
{% endfor %}
{%- for slice in slices %}  reg {{ output }} {{ name }}_part{{ loop.index0 }}_q;
{% endfor %}  reg {{ output }} {{ name }}_q;
  always @(posedge clk) begin
    if (run) begin
{%- for slice in slices %}
      {{ name }}_part{{ loop.index0 }}_q <= {{ name }}_part{{ loop.index0 }}_d;
{%- endfor %}
      {{ name }}_q <= {{ total() }};
    end
  end
{%- else %}
{%- for (function, argument) in slices %}  wire {{ output }} {{ name }}_d = {{ function.name }}({{ argument }});
{%- endfor %}
  reg {{ output }} {{ name }}_q;
  always @(posedge clk) if (run) {{ name }}_q <= {{ name }}_d;
{%- endif %}
