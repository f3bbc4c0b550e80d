{%- if lanes.count > 1 %}

  // The number of lanes up to the highest one in use.
  function {{ count }} lanes_in(input {{ lanes }} flags);
    integer lane;
    begin
      lanes_in = {{ count.zero() }};
      for (lane = 1; lane <= {{ lanes.count }}; lane = lane + 1) if (flags[lane-1]) lanes_in = lane{{ count }};
    end
  endfunction
{%- endif %}
