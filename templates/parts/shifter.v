{#- In:     clk, run, in, amount
    Out:    out -#}
// Barrel shifter: moves a vector {% if upward %}up{% else %}down{% endif %}. Each stage is a choice of up to four, which fits one 6-input LUT.
{{ module }}
  localparam STEP = {{ step }};  // bits
{%- for stage in stages %}

  reg {{ bus.named(stage.result) }};
{%- if let Some((later, value)) = stage.later %}
  reg {{ later }};
  always @(posedge clk) if (run) {{ later.name }} <= {{ value }};
{%- endif %}
{%- if stage.is_register %}
  always @(posedge clk) if (run) begin
    case ({{ stage.choice }})
{%- for (label, steps) in stage.cases %}
      {{ label }}: {{ stage.result }} <= {{ stage.source }} {% if upward %}<<{% else %}>>{% endif %} {{ steps }} * STEP;
{%- endfor %}
{%- else %}
  always @* begin
    case ({{ stage.choice }})
{%- for (label, steps) in stage.cases %}
      {{ label }}: {{ stage.result }} = {{ stage.source }} {% if upward %}<<{% else %}>>{% endif %} {{ steps }} * STEP;
{%- endfor %}
{%- endif %}
    endcase
  end
{%- if loop.last %}
  assign out = {{ stage.result }};
{%- endif %}
{%- endfor %}
{{- module.end() }}
