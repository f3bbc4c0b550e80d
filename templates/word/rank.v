

  // Rank {{ number }} of {{ count }}.
{%- for (register, _) in registers %}
  reg {{ register }};
{%- endfor %}
  always @(posedge clk) begin
    if (enable) begin
{%- for (register, source) in registers %}
      {{ register.name }} <= {{ source }};
{%- endfor %}
    end
  end
