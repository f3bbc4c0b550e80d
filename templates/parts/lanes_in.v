  // The number of lanes up to the highest one in use.
  function {{ count.named("lanes_in") }}(input {{ lanes }} x);
    integer i;
    begin
      lanes_in = {{ count.zero() }};
      for (i = 1; i <= {{ lanes.count }}; i = i + 1) if (x[i-1]) lanes_in = i{{ count.span(0..count.count) }};
    end
  endfunction
