// Reciprocals by Itoh and Tsujii's chain, {{ clocks }} clocks after their values.
// powerN is value^(2^N - 1), and the square of the last one is the reciprocal.
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire {{ symbol }} value,
    output reg  {{ symbol }} reciprocal_q
);
{%- for link in links %}
  wire {{ symbol }} other{{ link.reached }};
  {{ link.wait }} other{{ link.reached }}_wait (
      .clk(clk), .rst(1'b0), .enable(run), .in({{ link.other }}), .out(other{{ link.reached }}));
  reg {{ multiplier.factor }} raised{{ link.reached }}_q;
  reg {{ symbol }} power{{ link.reached }}_q;
  wire {{ multiplier.factor }} raised{{ link.reached }}_d = spread({{ link.squarer.name }}({{ link.previous }}));
  wire {{ symbol }} power{{ link.reached }}_d = product(raised{{ link.reached }}_q, other{{ link.reached }});
  always @(posedge clk) begin
    if (run) begin
      raised{{ link.reached }}_q <= raised{{ link.reached }}_d;
      power{{ link.reached }}_q <= power{{ link.reached }}_d;
    end
  end
{% if loop.last %}
  wire {{ symbol }} reciprocal_d = finish(power{{ link.reached }}_q);
  always @(posedge clk) if (run) reciprocal_q <= reciprocal_d;
{%- endif %}
{%- endfor %}
{%- for link in links %}

{{ link.squarer }}
{%- endfor %}

{{ finish }}

{{ multiplier }}
endmodule
