-- Component declarations for the Reed-Solomon cores of
--   {{ spec.command() }}
-- The cores themselves are in the Verilog file that this command writes.

library ieee;
use ieee.std_logic_1164.all;

package {{ self::identifier(name) }} is
{%- for core in cores %}

  component {{ self::identifier(core.module) }} is
    port (
{%- for port in core.list %}
      {{ "{:<15}"|format(port.signal.name) }} : {% if port.is_input %}in {% else %}out{% endif %} std_logic
{%- if port.signal.bus.width() > 1 %}_vector({{ port.signal.bus.top() }} downto 0){% endif %}{% if !loop.last %};{% endif %}
{%- if !port.meaning.is_empty() %}  -- {{ port.meaning }}{% endif %}
{%- endfor %}
    );
  end component;
{%- endfor %}

end package;

