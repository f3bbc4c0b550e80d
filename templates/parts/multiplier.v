  // The product of two symbols, of which a has been through spread(). A bracket fills a 4-input LUT.
  function {{ symbol }} product(input {{ factor }} a, input {{ symbol }} b);
    product = {{ sum() }};
  endfunction

{{ spread }}
{%- if let Some(rebase) = rebase %}

{{ rebase }}
{%- endif %}
