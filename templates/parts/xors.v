// {{ purpose }}
{{ module }}
{%- if let Some(function) = function %}
  assign out = {{ function }}(in);
{%- else %}
{%- for (term, value) in xors.terms %}
  wire {{ term }} = {{ value }};
{%- endfor %}
{%- for (target, value) in xors.sums %}
  assign {{ target }} = {{ value }};
{%- endfor %}
{%- if let Some(unused) = xors.unused %}
  wire unused_inputs = ^{{ unused }};
{%- endif %}
{%- endif %}
{{- module.end() }}
