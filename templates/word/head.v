module {{ module }} (
{%- for port in ports %}
    {% if port.is_input %}input  {% else %}output {% endif %}wire {{ port.signal }}{% if !loop.last %},{% endif %}
{%- if !port.meaning.is_empty() %}  // {{ port.meaning }}{% endif %}
{%- endfor %}
);
