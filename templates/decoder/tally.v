// Counts the set flags, in {{ text::counted(levels.len(), "clock") }}.
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire {{ lanes }} flags,
    output wire {{ count }} count
);
{%- for (bus, _) in levels %}
  reg {{ bus }} level{{ loop.index }}_q;
{%- endfor %}

  always @(posedge clk) begin
    if (run) begin
{%- for (_, sums) in levels %}
{%- let level = loop.index %}
{%- for (place, sum) in sums %}
      level{{ level }}_q{{ place }} <= {{ sum }};
{%- endfor %}
{%- endfor %}
    end
  end

  assign count = {{ total }};
endmodule
