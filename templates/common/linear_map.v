{%- for register in registers %}
{%- if !loop.first %}

{% endif %}  reg {{ register.bus }} {{ register.name }}_q;
  wire {{ register.bus }} {{ register.name }}_d = {{ register.value }};
  always @(posedge clk) if (run) {{ register.name }}_q <= {{ register.name }}_d;
{%- endfor %}
