{% include "decoder/solver/algorithm.v" %}
{{ module }}
{{- module.end() }}
