// Marks the beats in which the codewords of a block begin: the first {% if count > 1 %}{{ count }}{% else %}one{% endif %}.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire step,
    input  wire last,
    output reg  first_q
);
{%- if let Some(turns) = turns %}
  wire turn_ends;
  {{ turns }} turns (.clk(clk), .step(rst || step), .restart(rst), .turn_ends(turn_ends));
{% endif %}
  always @(posedge clk) begin
    if (step{% if turns.is_some() %} && turn_ends{% endif %}) first_q <= last;
    if (rst) first_q <= 1'b1;
  end
endmodule
