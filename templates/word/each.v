{#- Declares a wire of symbols, all by one formula. That gets the place and the part-select of its symbol. -#}
{%- macro symbol_of(name, bus) %}
{%- if bus.count == 1 %}
  wire {{ bus }} {{ name }} = {{ caller("0", "") }};
{%- else %}
{%- let at = "[j*" ~ bus.unit ~ "+:" ~ bus.unit ~ "]" %}
  wire {{ bus }} {{ name }};
  generate
    for (j = 0; j < {{ bus.count }}; j = j + 1) begin : each_{{ name }}
      assign {{ name }}{{ at }} = {{ caller("j", at) }};
    end
  endgenerate
{%- endif %}
{%- endmacro %}
