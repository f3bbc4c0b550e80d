  // {{ purpose }}
  function {{ output.named(name) }}(input {{ input.named("x") }});
{%- for terms in xors.terms.chunks(12) %}
    reg {% for (term, _) in terms %}{{ term }}{% if loop.last %};{% else %}, {% endif %}{% endfor %}
{%- endfor %}
{%- if xors.unused.is_some() %}
    reg unused_inputs;
{%- endif %}
    begin
{%- for (target, value) in xors.terms.iter().chain(xors.sums.iter()) %}
      {{ target }} = {{ value }};
{%- endfor %}
{%- if let Some(unused) = xors.unused %}
      unused_inputs = ^{{ unused }};
{%- endif %}
    end
  endfunction
