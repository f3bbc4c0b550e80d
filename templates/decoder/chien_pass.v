
  always @(posedge clk) begin
    if (run) active_q <= solved || (active_q && !last);
    if (rst) active_q <= 1'b0;
{%- for field in held.iter() %}
    if (run && solved) {{ field.name }}_q <= in_{{ field.name }};
{%- endfor %}
  end
{%- if module.has("keep") %}
  assign keep = {{ keep }};
{%- endif %}
{%- if module.has("concludes") %}
  assign concludes = {{ concludes }};
{%- endif %}
