{%- if spec.non_systematic -%}
// Encoder: multiplies each message by the generator.
{%- else -%}
// Encoder: passes each message on, and after it its remainder by the generator.
{%- endif %}
{{ module }}
{%- include "stream/run.v" %}
{{- module.instances() }}
{{- module.end() }}
