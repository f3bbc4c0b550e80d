{#- In:     clean, two, one, [pair], [single], [residue], [found]
    Out:    [found], good, count -#}
// Whether at most two errors explain the syndromes.
{{ module }}
  // Every root must be a place of this code. There are at most two, so their parity counts them.
{%- if module.has("pair") %}
  wire located = two ? |pair && ~^pair : one && |single;
  assign found = two ? {{ places.part("pair", 0..kept.count) }} : {{ places.part("single", 0..kept.count) }};
{%- else %}
  wire located = |found && (two ? ~^found : one);
{%- endif %}
{%- if module.has("residue") %}
  assign good = clean || (located && ~|residue);
{%- else %}
  assign good = clean || located;
{%- endif %}
  assign count = {1'b0, two, !two && !clean};
{{- module.end() }}
