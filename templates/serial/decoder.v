{#- The top of the serial decoder, which only connects its blocks. -#}
// A serial decoder: one multiplier, and all state in RAM. It takes a block into the buffer, corrects
// it there, and sends it, one after the other. The control's states are the steps of the algorithm.
{{ module }}
{{- module.end() }}
