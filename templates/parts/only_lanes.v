{%- if bus.count > 1 %}

  // x with zeros in the lanes that are not chosen.
  function {{ bus }} only_lanes(input [{{ bus.count - 1 }}:0] chosen, input {{ bus }} x);
    integer lane;
    for (lane = 0; lane < {{ bus.count }}; lane = lane + 1) begin
      only_lanes[lane*{{ bus.unit }}+:{{ bus.unit }}] = chosen[lane] ? x[lane*{{ bus.unit }}+:{{ bus.unit }}] : {{ bus.unit }}'d0;
    end
  endfunction
{%- endif %}
