{#- Ports:  those of src/rtl/ports.rs -#}
// A block of {{ depth }} codewords. Symbol j of codeword i is symbol j * {{ depth }} + i of the block.
// In a sorted wire the codewords stand one after another.
{{ module }}
{{- module.instances() }}

  genvar i, j;
  generate
    for (i = 0; i < {{ depth }}; i = i + 1) begin : each_codeword
{%- for port in ports %}
{%- let (name, count, unit) = (port.name.as_str(), port.bus.count, port.bus.unit) %}
{%- let sorted = format!("sorted_{name}[(i*{count}+j)*{unit}+:{unit}]") %}
{%- let interleaved = format!("{name}[(j*{}+i)*{unit}+:{unit}]", self.depth) %}
      for (j = 0; j < {{ count }}; j = j + 1) begin : each_{{ name }}
{%- if port.is_input %}
        assign {{ sorted }} = {{ interleaved }};
{%- else %}
        assign {{ interleaved }} = {{ sorted }};
{%- endif %}
      end
{%- endfor %}
    end
  endgenerate
{{- module.end() }}
