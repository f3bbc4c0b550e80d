{%- if self.is_halved() %}  // a * b + c * d, of which a and c have been through spread(). By Karatsuba's method that is three sums of
  // half the size: with the low halves of b and d, their high halves, and their half sums. A bracket fills a 4-input LUT.
  function {{ operand }} products(input {{ factor }} a, input {{ operand }} b, input {{ factor }} c, input {{ operand }} d);
    products = {{ sum() }};
{%- else %}  // The product of two symbols, of which a has been through spread(). A bracket fills a 4-input LUT.
  function {{ operand }} product(input {{ factor }} a, input {{ operand }} b);
    product = {{ sum() }};
{%- endif %}
  endfunction

{{ spread }}
{%- if let Some(rebase) = rebase %}

{{ rebase }}
{%- endif %}
