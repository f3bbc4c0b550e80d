{#- In:     in
    Out:    out -#}
// {{ purpose }}
{{ module }}
{%- if let Some(function) = function %}
  assign out = {{ function }}(in);
{%- else %}
  assign out = {{ xors.sums[0].1 }};
{%- if let Some(unused) = xors.unused %}
  wire unused_inputs = ^{{ unused }};
{%- endif %}
{%- endif %}
{{- module.end() }}
