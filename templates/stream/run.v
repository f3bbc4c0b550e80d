{#- The comment above the wire run, in both top modules. #}
{%- if spec.no_stall %}
  // Nothing stalls this core, so its clock enable is a constant, which synthesis removes.
{%- else %}
  // The pipeline's clock enable. Only the output stage moves without it.
{%- endif %}
