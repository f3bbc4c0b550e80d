// {{ purpose }}
{%- if sliced %}
// Each slice of the input has a share in the result, and the last clock adds the shares.
{%- endif %}
module {{ module }} (
{%- if clocks > 0 %}
    input  wire clk,
    input  wire run,
{%- endif %}
    input  wire {{ input }} in,
{%- if clocks > 0 %}
    output reg  {{ output }} out  // {{ text::counted(*clocks, "clock") }} later
{%- else %}
    output wire {{ output }} out
{%- endif %}
);
{%- for slice in slices %}
{%- if let Some(terms) = slice.terms %}
  reg {{ terms.output }} terms{{ slice.suffix }}_q;
  wire {{ terms.output }} terms{{ slice.suffix }}_d = {{ terms.name }}({{ slice.argument }});
  always @(posedge clk) if (run) terms{{ slice.suffix }}_q <= terms{{ slice.suffix }}_d;
{%- endif %}
{%- if sliced %}
  reg {{ output }} share{{ slice.suffix }}_q;
  wire {{ output }} share{{ slice.suffix }}_d = {{ slice.sums.name }}({{ slice.summed() }});
  always @(posedge clk) if (run) share{{ slice.suffix }}_q <= share{{ slice.suffix }}_d;
{% else if clocks > 0 %}
  wire {{ output }} out_d = {{ slice.sums.name }}({{ slice.summed() }});
  always @(posedge clk) if (run) out <= out_d;
{%- else %}
  assign out = {{ slice.sums.name }}(in);
{%- endif %}
{%- endfor %}
{%- if sliced %}
  always @(posedge clk) if (run) out <= {{ shares() }};
{%- endif %}
{%- for slice in slices %}
{%- if let Some(terms) = slice.terms %}

{{ terms }}
{%- endif %}

{{ slice.sums }}
{%- endfor %}
endmodule
