{#- In:     a, b
    Out:    sum -#}
// The sum of two symbols.
{{ module }}
  assign sum = a ^ b;
{{- module.end() }}
