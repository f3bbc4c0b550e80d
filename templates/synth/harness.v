// Times {{ module }} between registers. One pin feeds all inputs, and outputs share
// pins by XOR, so that a wide core fits the package and nothing is optimised away.
module {{ top }} (
    input  wire clk,
    input  wire feed,
    output reg  {{ pins }} pins
);
  reg {{ stimulus }} stimulus_q;
  wire {{ response }} response;
  reg {{ response }} response_q;

  {{ module }} core (
{%- if is_clocked %}
      .clk(clk),
{%- endif %}
{%- for (port, wire) in links %}
      .{{ port }}({{ wire }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );

  always @(posedge clk) begin
    stimulus_q <= (stimulus_q << 1) | feed;
    response_q <= response;
  end

{% if pins.width() == 1 %}  always @* pins = ^response_q;
{%- else %}  integer low;
  always @* begin
    pins = 0;
    for (low = 0; low < {{ response.width() }}; low = low + {{ pins.width() }}) pins = pins ^ (response_q >> low);
  end
{%- endif %}
endmodule

