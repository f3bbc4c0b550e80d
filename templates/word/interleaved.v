// A block of {{ depth }} codewords. Symbol j of codeword i is symbol j * {{ depth }} + i of the block.
{{ head }}
{%- if decodes %}
  wire {{ counts }} counts;
{%- endif %}
  genvar i, j;
  generate
    for (i = 0; i < {{ depth }}; i = i + 1) begin : each_codeword
{%- for port in inner.ports if port.signal.bus.count > 1 && port.signal.name != "corrected" %}
{%- let name = port.signal.name.as_str() %}
{%- let unit = port.signal.bus.unit %}
      wire {{ port.signal.bus }} own_{{ name }};
      for (j = 0; j < {{ port.signal.bus.count }}; j = j + 1) begin : weave_{{ name }}
{%- if port.signal.bus.unit == 1 %}
        assign own_{{ name }}[j] = {{ name }}[j*{{ depth }}+i];
{%- else if port.is_input %}
        assign own_{{ name }}[j*{{ unit }}+:{{ unit }}] = {{ name }}[(j*{{ depth }}+i)*{{ unit }}+:{{ unit }}];
{%- else %}
        assign {{ name }}[(j*{{ depth }}+i)*{{ unit }}+:{{ unit }}] = own_{{ name }}[j*{{ unit }}+:{{ unit }}];
{%- endif %}
      end
{%- endfor %}
      {{ inner.module }} core (
{%- for port in inner.ports %}
{%- let name = port.signal.name.as_str() %}
{%- let bus = port.signal.bus %}
          .{{ name }}(
{%- if name == "clk" || name == "enable" %}{{ name }}
{%- else if name == "failed" %}failed[i]
{%- else if name == "corrected" %}counts[i*{{ counts.unit }}+:{{ counts.unit }}]
{%- else if bus.count == 1 %}{{ name }}[i*{{ bus.unit }}+:{{ bus.unit }}]
{%- else %}own_{{ name }}
{%- endif %}){% if !loop.last %},{% endif %}
{%- endfor %}
      );
    end
  endgenerate
{%- if decodes %}
{%- let count_bits = counts.unit %}
{%- let count = format!("x[at+:{count_bits}]") %}

  assign corrected = sum(counts);

  function {{ total }} sum(input {{ counts }} x);
    integer at;
    begin
      sum = {{ total.zero() }};
      for (at = 0; at < {{ counts.width() }}; at = at + {{ counts.unit }}) sum = sum + {{ total.extend(&count, **count_bits) }};
    end
  endfunction
{%- endif %}
endmodule
