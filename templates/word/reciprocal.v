{#- In:     in
    Out:    out -#}
// {{ purpose }}
// Each bit is a truth table, which stays out of any RAM. Zero gives zero.
{{ module }}
{%- for table in tables %}
  localparam {{ entries }} BIT_{{ loop.index0 }} = {{ entries.width() }}'h{{ table }};
{%- endfor %}
{%- for bit in 0..tables.len() %}
  assign out[{{ bit }}] = BIT_{{ bit }}[in];
{%- endfor %}
{{- module.end() }}
