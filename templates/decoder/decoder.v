{#- Ports:  those of src/rtl/ports.rs, and for a monitor [framed], [histogram_rst]
    Wires:  run, [rx_valid], [rx_last], solved, [push_tag], [pop_tag], active, first, last,
            [solution_buffer_free], [solution_buffer_pop], fetching, data_fifo_pop, [core_moves],
            [core_valid], [flush], [ends_block], [ends_packet], [output_gearbox_in_flush], [rx_run],
            [rx_ready], [sleep_input_moves], [awake], [busy] -#}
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
{%- if module.has("rx_run") %}
  assign rx_run = run && (rx_ready || !rx_valid);
{%- endif %}
{%- if module.has("core_moves") %}
  assign core_moves = run && core_valid;
{%- endif %}
{%- if cx.library.gates_clocks %}

  // The blocks below have busy for their clock enable, so that an idle decoder stands still.
{{- module.instance("busy") }}
  assign sleep_input_moves = s_axis_tvalid{% if module.lookup("rx_valid").is_some() %} || rx_valid{% endif %};
  assign busy = run && awake;
{%- endif %}

  // A job is all that the key-equation solver needs to know of one codeword.
{{- module.instance("solver") }}

  // Once a block is solved, its beats are replayed. Below, clocks count from that moment.
{{- module.instance("data_fifo") }}
  assign data_fifo_pop = run && fetching;
{%- if module.has("push_tag") && module.has("rx_run") %}
  assign push_tag = rx_run && rx_valid && rx_last;
{%- else if module.has("push_tag") && cx.layout().has_gearboxes %}
  assign push_tag = run && rx_valid && rx_last;
{%- else if module.has("push_tag") %}
  assign push_tag = rx_valid && rx_last;
{%- endif %}
{%- if cx.library.is_guarded %}
  assign framed = push_tag;
{%- endif %}
{%- if module.has("pop_tag") %}
  assign pop_tag = run && solved;
{%- endif %}
{%- if solution_buffer::is_needed(cx.plan) %}
  assign solution_buffer_pop = active && first;
{%- endif %}
{%- if cx.plan.blocks_queue() %}
  assign solution_buffer_free = !active || last;
{%- endif %}
{{ module.instances() }}
{%- if cx.output_tag().has("flush") %}
  assign output_gearbox_in_flush = ends_block && ends_packet;
{%- else if cx.layout().has_gearboxes && !spec.is_endless() %}
  assign output_gearbox_in_flush = ends_block;
{%- endif %}
{%- if module.has("stat_failed") %}
  assign m_axis_tuser = |stat_failed;
{%- endif %}
{{- module.end() }}
