// {% if spec.field_only %}A field generator{% else %}Reed-Solomon {{ spec.title() }}{% endif %}, written by rsgen {{ env!("CARGO_PKG_VERSION") }}. Free for any use.
// To make this file again:
//   {{ spec.command() }}
//
{%- for (label, text) in summary %}
// {{ "{:<10}"|format(label) }} {{ text }}
{%- endfor %}
{%- for ports in cores %}
//
// Ports of {{ ports.module }}{% if !spec.whole_word %} (AXI4-Stream){% endif %}:
{%- for (direction, names) in Self::port_lines(ports) %}
//   {{ "{:<4}"|format(direction) }} {{ names }}
{%- endfor %}
{%- endfor %}
//
// Modules not named above are internal and may change between releases. In them, "at clock N"
// counts from the module's earliest inputs, and a wire x_at_N is x, delayed until then.
{%- if spec.interleave > 1 && !spec.whole_word %}
// A row is one symbol of each codeword of a block.
{%- else if spec.lanes > 1 || spec.erasures || spec.variable_length %}
// A row is a symbol's place in its beat.
{%- endif %}

/* verilator lint_off DECLFILENAME */
{%- if !spec.no_timescale %}
`timescale 1ns / 1ps
{%- endif %}
`default_nettype none
{%- if let Some(encoder) = encoder %}

{{ encoder }}
{%- endif %}
{%- if let Some(decoder) = decoder %}

{{ decoder }}
{%- endif %}
{%- if let Some(lfsr) = lfsr %}

{{ lfsr }}
{%- endif %}

`default_nettype wire
/* verilator lint_on DECLFILENAME */

