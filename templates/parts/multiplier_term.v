{{ value }}{% if let Some(mask) = mask %} & {{ mask }}{% endif %}
