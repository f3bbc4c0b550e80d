{%- import "word/each.v" as each %}

{%- block logic %}
{%- if links.is_empty() %}
{%- call(_, at) each::symbol_of("inverse", values) -%}
reciprocal({{ source }}{{ at }})
{%- endcall %}
{%- else %}
  // Itoh and Tsujii: powerN is x^(2^N - 1), and the square of the last one is 1/x.
{%- for link in links %}
{%- if !loop.first %}{{ frame.nth_step("reciprocal", &loop.index0) }}{% endif %}
{%- let power = format!("power{}", link.reached) %}
{%- call(_, at) each::symbol_of(power, values) -%}
product(matrix_of({{ link.other }}{{ at }}), {{ link.raise.name }}({{ link.raised }}{{ at }}))
{%- endcall %}
{%- if loop.last %}
{%- call(_, at) each::symbol_of("inverse", values) -%}
square({{ power }}{{ at }})
{%- endcall %}
{%- endif %}
{%- endfor %}
{%- endif %}
{%- endblock %}

{%- block functions %}
{%- if links.is_empty() %}

  // Bit x of INVERSE_i is bit i of 1/x, and 0 for x = 0. As truth tables they stay out of any RAM.
{%- for table in tables %}
  localparam {{ entries }} INVERSE_{{ loop.index0 }} = {{ entries.width() }}'h{{ table }};
{%- endfor %}
  function {{ frame.symbol }} reciprocal(input {{ frame.symbol }} x);
    begin
{%- for bit in 0..tables.len() %}
      reciprocal[{{ bit }}] = INVERSE_{{ bit }}[x];
{%- endfor %}
    end
  endfunction
{%- endif %}
{%- for link in links %}

{{ link.raise }}
{%- endfor %}
{%- endblock %}
