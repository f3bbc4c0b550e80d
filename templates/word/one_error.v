{#- In:     found, clean, [residue], [s0]
    Out:    good, count -#}
// Whether at most one error explains the syndromes.
{{ module }}
{%- if module.has("s0") %}
  assign good = clean || (|found && ~|residue && |s0);
{%- else if module.has("residue") %}
  assign good = clean || (|found && ~|residue);
{%- else if finds_clean %}
  // A clean word is found everywhere, with an error of zero.
  assign good = |found;
{%- else %}
  assign good = clean || |found;
{%- endif %}
  assign count = {1'b0, !clean};
{{- module.end() }}
