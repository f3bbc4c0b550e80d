{%- if lanes.count > 1 %}

  // A flag for each of the lowest lanes.
  function {{ lanes }} lanes_below(input {{ count }} number);
    integer index;
    for (index = 0; index < {{ lanes.count }}; index = index + 1) lanes_below[index] = number > index{{ count.span(0..count.count) }};
  endfunction
{%- endif %}
