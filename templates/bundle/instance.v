{{ ports.module }} {{ instance }} (
{%- for port in ports.list %}
{%- decl comma %}{% if loop.last %}{% let comma = "" %}{% else %}{% let comma = "," %}{% endif %}
    {{ "{:<35}"|format(format!(".{0}({0}){1}", port.signal.name, comma)) }} // {% if port.is_input %}in, {% else %}out,{% endif %} {{ self::counted(port.signal.bus.width(), "bit") }}
{%- if !port.meaning.is_empty() %}: {{ port.meaning }}{% endif %}
{%- endfor %}
);
