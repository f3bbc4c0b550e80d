{%- let m = symbol.width() -%}
// Reciprocals, {{ clocks }} clocks after their values.{% if scale != 1 %} They also undo the syndromes' common scale.{% endif %}
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire {{ values }} values,
    output wire {{ values }} reciprocals
);
{%- match method %}
{%- when Method::Table { words, block_ram } %}
{%- if values.count > 1 %}
  // A block RAM has two ports, so two lanes share a table.
{%- endif %}
  genvar pair, lane;
  generate
    for (pair = 0; pair < {{ values.count }}; pair = pair + 2) begin : copy
      {% if block_ram %}(* rom_style = "block" *) {% endif %}reg {{ symbol }} rom[0:{{ words.len() - 1 }}];
      for (lane = pair; lane < pair + 2 && lane < {{ values.count }}; lane = lane + 1) begin : port
        reg {{ symbol }} word_q, reciprocal_q;
        always @(posedge clk) begin
          if (run) begin
            word_q <= rom[values[lane*{{ m }}+:{{ m }}]];
            reciprocal_q <= word_q;
          end
        end
        assign reciprocals[lane*{{ m }}+:{{ m }}] = reciprocal_q;
      end
      initial begin
{%- for word in words %}
{%- if loop.index0 % 4 == 0 %}
       {% endif %} rom[{{ loop.index0 }}] = {{ word }};
{%- endfor %}
      end
    end
  endgenerate
{%- when Method::Chain { links, finish, multiplier } %}
  // Itoh and Tsujii: powerN is x^(2^N - 1), and the square of the last one is 1/x.
  genvar lane;
  generate
    for (lane = 0; lane < {{ values.count }}; lane = lane + 1) begin : chain
      wire {{ symbol }} x = values[lane*{{ m }}+:{{ m }}];
{%- for link in links %}

    {{ link.wait|indent(4) }}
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
{%- if loop.last %}

      reg {{ symbol }} reciprocal_q;
      wire {{ symbol }} reciprocal_d = finish(power{{ link.reached }}_q);
      always @(posedge clk) if (run) reciprocal_q <= reciprocal_d;
{%- endif %}
{%- endfor %}
      assign reciprocals[lane*{{ m }}+:{{ m }}] = reciprocal_q;
    end
  endgenerate
{%- for link in links %}

{{ link.squarer }}
{%- endfor %}

{{ finish }}

{{ multiplier }}
{%- endmatch %}
endmodule
