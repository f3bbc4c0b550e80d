  // The product of two symbols, of which a has been through spread().
  function {{ symbol }} product(input {{ factor }} a, input {{ symbol }} b);
    begin
{%- for bit in 0..factor.count %}
      product[{{ bit }}] = ^(a{{ factor.at(bit.to_owned()) }} & b);
{%- endfor %}
    end
  endfunction

{{ spread }}
{%- if let Some(rebase) = rebase %}

{{ rebase }}
{%- endif %}
