  // {{ purpose }}
  function {{ output }} {{ name }}(input {{ input }} x);
{%- if !terms.is_empty() %}
    reg {{ terms }};
{%- endif %}
{%- if !unused.is_empty() %}
    reg unused_inputs;
{%- endif %}
    begin
{%- for (target, value) in statements %}
      {{ target }} = {{ value }};
{%- endfor %}
{%- if !unused.is_empty() %}
      unused_inputs = ^{{ text::concat(unused.iter()) }};
{%- endif %}
    end
  endfunction
