{#- Ports:  those of src/rtl/ports.rs
    Wires:  core_x for each output x that is held low -#}
// Gives the core an asynchronous reset. The core's own registers are still reset by the clock,
// and until that has happened the outputs that signal anything are held low.
{{ module }}
{%- include "common/reset_synchroniser.v" %}
{{ module.instances() }}
{% for port in held %}
  assign {{ port }} = core_{{ port }} && !rst;
{%- endfor %}
{{- module.end() }}
