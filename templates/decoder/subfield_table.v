{#- In:     in
    Out:    out -#}
// Reciprocals in the subfield, where a table is one LUT for each bit.
{{ module }}
  reg {{ factor }} word;
  always @* begin
    case (in)
{%- for (label, word) in words %}
      {{ label }}: word = {{ word }};
{%- endfor %}
    endcase
  end
  assign out = word;
{{- module.end() }}
