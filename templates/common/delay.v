{%- if depth > 0 %}
{%- if let Some(ram) = ram() %}  // A delay of {{ depth }}: the read pointer trails the write pointer and never meets it.
  (* no_rw_check *) reg {{ stage() }} {{ name }}_ram{{ ram.pointer.words() }};
  reg {{ ram.pointer.bus }} {{ name }}_write_q, {{ name }}_read_q;
  reg {{ stage() }} {{ name }}_word_q;
  always @(posedge clk) begin
    if ({{ enable }}) begin
      {{ name }}_ram[{{ name }}_write_q] <= {{ input() }};
      {{ name }}_word_q <= {{ name }}_ram[{{ name }}_read_q];
      {{ name }}_write_q <= {{ ram.pointer.next(&format!("{}_write_q", self.name)) }};
      {{ name }}_read_q <= {{ ram.pointer.next(&format!("{}_read_q", self.name)) }};
    end
    if (rst) begin
      {{ name }}_write_q <= {{ ram.ahead }};
      {{ name }}_read_q <= {{ ram.pointer.start() }};
    end
  end
{%- if ram.registered %}
  reg {{ stage() }} {{ name }}_q;
{%- if cleared %}
  reg {{ name }}_filled_q;  // what is read was written after the last reset
  always @(posedge clk) begin
    if ({{ enable }}) begin
      if ({{ name }}_read_q == {{ ram.ahead }}) {{ name }}_filled_q <= 1'b1;
      {{ name }}_q <= {{ name }}_filled_q ? {{ name }}_word_q : {{ stage().zero() }};
    end
    if (rst) begin
      {{ name }}_filled_q <= 1'b0;
      {{ name }}_q <= {{ stage().zero() }};
    end
  end
{%- else %}
  always @(posedge clk) if ({{ enable }}) {{ name }}_q <= {{ name }}_word_q;
{%- endif %}
{%- endif %}
{%- else %}  reg {{ line() }} {{ name }}_q;  // a delay of {{ depth }}
{%- if cleared %}
  always @(posedge clk) begin
    if ({{ enable }}) {{ name }}_q <= {{ shifted() }};
    if (rst) {{ name }}_q <= {{ line().zero() }};
  end
{%- else %}
  always @(posedge clk) if ({{ enable }}) {{ name }}_q <= {{ shifted() }};
{%- endif %}
{%- endif %}
{% endif %}
{%- for (output, value) in values() %}
{%- if !loop.first %}
{% endif %}  {% if declares %}wire {{ output }}{% else %}assign {{ output.name }}{% endif %} = {{ value }};
{%- endfor %}
