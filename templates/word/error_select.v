// The error at one place.
{{ module }}
  assign error = found ? value : {{ zero }};
{{- module.end() }}
