{#- In:     found, value
    Out:    error -#}
// The error at one place.
{{ module }}
  assign error = found ? value : {{ zero }};
{{- module.end() }}
