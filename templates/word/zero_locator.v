{#- In:     locator, degree
    Out:    at_zero -#}
// An error whose locator X is zero shows as a top term of zero.
{{ module }}
  assign at_zero = ~|(locator >> degree * M);
{{- module.end() }}
