// Adds up {{ count }} numbers, four at a time, modulo {{ 1_usize << total.width() }}.
{{ module }}
{%- for (level, sums) in levels %}
{%- if registered %}
  reg {{ level }};
  always @(posedge clk) begin
    if (run) begin
{%- for (place, sum) in sums %}
      {{ place }} <= {{ sum }};
{%- endfor %}
    end
  end
{%- else %}
  wire {{ level }};
{%- for (place, sum) in sums %}
  assign {{ place }} = {{ sum }};
{%- endfor %}
{%- endif %}
{% endfor %}
  assign total = {{ result }};
{{- module.end() }}
