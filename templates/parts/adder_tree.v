{#- In:     [clk], [run], addends
    Out:    total -#}
// Adds up {{ count }} numbers, four at a time, modulo {{ 1_usize << total.width() }}.
{{ module }}
{%- for (level, sums) in levels %}
{%- if registered %}
  reg {{ level }};
  always @(posedge clk) begin
    if (run) begin
{%- for (place, addends) in sums %}
      {{ place }} <= {{ text::join(addends.iter(), " + ") }};
{%- endfor %}
    end
  end
{%- else %}
  wire {{ level }};
{%- for (place, addends) in sums %}
  assign {{ place }} = {{ text::join(addends.iter(), " + ") }};
{%- endfor %}
{%- endif %}
{% endfor %}
  assign total = {{ result }};
{{- module.end() }}
