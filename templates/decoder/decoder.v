// Decoder: syndromes, key equation, Chien search and Forney's formula, then an XOR with the delayed
// input. No stage waits for another: each has finished before the next codeword can reach it.
{%- if spec.code.spacing() != 1 %}
// Inside, alpha stands for the ports' alpha^{{ spec.code.spacing() }}, so the field polynomial is {{ "{:#x}"|format(cx.field().poly()) }}.
{%- endif %}
{%- if cx.layout().groups > 1 %}
// The lanes form {{ cx.layout().groups }} groups with no codeword in common. Each has one of every array of instances.
{%- endif %}
{{ module }}
{%- include "stream/run.v" %}
{{- module.instance("run") }}
{{ module.instance("input_gearbox") }}{{ module.instance("framer") }}

  // A job is all that the key-equation solver needs to know of one codeword.
{{- module.instance("solver") }}

  // Once a block is solved, its beats are replayed. Below, clocks count from that moment.
{{- module.instances() }}
{{- module.end() }}
