// Self-checking testbench for the {{ spec.title() }} cores of
//   {{ spec.command() }}
// with vectors from rsgen's model, seed {{ seed }}. It prints PASS last, or stops with an error.
// Plusargs: +waves writes {{ top }}.vcd; +progress reports the beats checked so far;
// +zeros checks only the state at power-up, for a simulator whose registers start as zeros.
{%- if fifos() > 0 %}
// Define {{ WATCH_FIFOS }} to watch the cores' FIFOs too. That needs the RTL itself, not a netlist or a wrapper.
{%- endif %}

{% if !spec.no_timescale -%}
`timescale 1ns / 1ps
{% endif -%}
`default_nettype none

module {{ top }};
{%- for module in modules() %}
  wire {{ module }}_passed;
  {{ module }}_tb {{ module }}_bench (.passed({{ module }}_passed));
{%- endfor %}

  initial begin
    if ($test$plusargs("waves")) begin
      $dumpfile("{{ top }}.vcd");
      $dumpvars(0, {{ top }});
    end
    if ($test$plusargs("zeros")) #2 $finish;
    wait ({% for module in modules() %}{% if !loop.first %} && {% endif %}{{ module }}_passed{% endfor %});
    $display("PASS");
    $finish;
  end
endmodule
{%- for core in cores %}

{{ core.verilog }}
{%- endfor %}

`default_nettype wire

