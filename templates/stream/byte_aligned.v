// Pads each symbol on the ports with high zeros to whole bytes. The core within has no padding.
{% include "stream/ports.v" %}
{%- for link in links %}
{%- if let Some(bare) = link.bare %}
  wire {{ bare }};
{%- if link.port.is_input %}
  assign {{ bare.name }} = {{ link.value }};
{%- if let Some(padding) = link.padding %}
  wire unused_{{ link.port.signal.name }}_padding = ^{{ padding }};
{%- endif %}
{%- else %}
  assign {{ link.port.signal.name }} = {{ link.value }};
{%- endif %}
{% endif %}
{%- endfor %}
  {{ core }} core (
{%- for link in links %}
      .{{ link.port.signal.name }}({% if link.bare.is_some() %}bare_{% endif %}{{ link.port.signal.name }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );
endmodule
