// Moves a vector {% if upward %}up{% else %}down{% endif %} by some lanes. Each stage is a choice of four, which fills one 6-input LUT.
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire {{ bus }} in,
    input  wire {{ amount }} lanes,
    output wire {{ bus }} out  // {{ text::counted(*clocks, "clock") }} later
);
  localparam LANE = {{ bus.unit }};
{%- for stage in stages %}

  reg {{ bus }} {{ stage.result }};
{%- if let Some((later, value)) = stage.later %}
  reg {{ later }};
  always @(posedge clk) if (run) {{ later.name }} <= {{ value }};
{%- endif %}
  always {% if loop.index0 < clocks %}@(posedge clk) if (run){% else %}@*{% endif %} begin
    case ({{ stage.choice }})
{%- for choice in 0..1usize << stage.bits.len() %}
      {{ stage.bits.len() }}'d{{ choice }}: {{ stage.result }} {% if stage.result.ends_with("_q") %}<={% else %}={% endif %} {{ stage.source }}
{%- if choice > 0 %} {% if upward %}<<{% else %}>>{% endif %} {{ choice << stage.bits.start }} * LANE{% endif %};
{%- endfor %}
    endcase
  end
{%- if loop.last %}
  assign out = {{ stage.result }};
{%- endif %}
{%- endfor %}
endmodule
