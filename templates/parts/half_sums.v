{%- if is_needed %}
{%- let (m, half, wide) = (word.unit, word.unit / 2, self.bus().unit) %}

  // Each symbol of x with the sum of its halves above it, as the cells' multipliers take it.
  function {{ self.bus() }} with_half_sums(input {{ word }} x);
    integer i;
    for (i = 0; i < {{ word.count }}; i = i + 1) begin
      with_half_sums[i*{{ wide }}+:{{ wide }}] = {x[i*{{ m }}+{{ half }}+:{{ half }}] ^ x[i*{{ m }}+:{{ half }}], x[i*{{ m }}+:{{ m }}]};
    end
  endfunction
{%- endif %}
