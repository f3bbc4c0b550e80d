// {{ purpose }}
module {{ module }} (
{%- if registered %}
    input  wire clk,
    input  wire run,
{%- endif %}
    input  wire {{ addends }} addends,
    output wire {{ total }} total{% if registered %}  // {{ text::counted(levels.len(), "clock") }} later{% endif %}
);
{%- for level in levels %}
  {% if registered %}reg{% else %}wire{% endif %} {{ level.signal }};
{%- endfor %}
{% for level in levels %}
{%- for (place, sum) in level.sums %}
  {% if registered %}always @(posedge clk) if (run) {{ place }} <={% else %}assign {{ place }} ={% endif %} {{ sum }};
{%- endfor %}
{%- endfor %}

  assign total = {{ result }};
endmodule
