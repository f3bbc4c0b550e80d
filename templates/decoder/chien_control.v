// Goes through the beats of a block once more, for the Chien search and for the output.
{{ module }}
{{- module.instances() }}
  assign sending = active_q && kept;
  assign last = active_q && full;
{% include "decoder/chien_pass.v" %}
{{- module.end() }}
