  // x with zeros in the lanes that are not chosen.
  function {{ beat }} only_lanes(input [{{ beat.count - 1 }}:0] chosen, input {{ beat }} x);
    integer i;
    for (i = 0; i < {{ beat.count }}; i = i + 1) only_lanes[i*M+:M] = chosen[i] ? x[i*M+:M] : {{ beat.unit }}'d0;
  endfunction
