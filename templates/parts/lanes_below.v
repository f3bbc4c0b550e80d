{%- if lanes.unit == 1 %}  // A flag for each of the x lowest lanes.
{%- else %}  // A flag for each lane of the x lowest units of {{ lanes.unit }}.
{%- endif %}
  function {{ lanes }} lanes_below(input {{ count.named("x") }});
    integer i;
{%- if lanes.unit == 1 %}
    for (i = 0; i < {{ lanes.count }}; i = i + 1) lanes_below[i] = x > i{{ count.span(0..count.count) }};
{%- else %}
    for (i = 0; i < {{ lanes.count }}; i = i + 1) lanes_below[i*{{ lanes.unit }}+:{{ lanes.unit }}] = {{ Bus::repeat(*lanes.unit, &format!("x > i{}", self.count.span(0..self.count.count))) }};
{%- endif %}
  endfunction
