  // The product of two symbols, of which a has been through matrix_of(). A bracket fills a 4-input LUT.
  function {{ Bus::bits(m()) }} product(input {{ factor }} a, input {{ Bus::bits(m()) }} b);
    product =
{%- let terms = terms("a", "b") %}
{%- for pair in terms.chunks(2) %}
        ({{ pair|join(" ^ ") }}){% if !loop.last %} ^{% endif %}
{%- endfor %};
  endfunction

{{ matrix_function() }}
