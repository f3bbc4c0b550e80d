// Sends random blocks through the {{ spec.title() }} cores, and asks {{ package }} what must come out.
// It checks the data, the verdict, the counts and the marks, and is meant to be copied and extended.
// It prints PASS last, or stops with an error. +blocks=N sets how many blocks each core gets.
{%- if !spec.no_timescale %}

`timescale 1ns / 1ps
{%- endif %}

{% include "dpi/scoreboard.sv" %}
{%- for core in cores %}

module {{ core.ports.module }}_dpi_tb (
    output bit passed
);
  import {{ package }}::*;
  import {{ spec.name }}_scoreboard::*;

  localparam int LATENCY = {{ core.timing.latency }};
{% for port in core.ports.list %}
  logic {% if port.signal.bus.width() > 1 %}[{{ port.signal.bus.top() }}:0] {% endif %}{{ port.signal.name }}{% if port.signal.name == "rst" || port.signal.name == "enable" %} = 1{% else if port.is_input %} = 0{% endif %};
{%- endfor %}
  {{ core.ports.module }} core (.*);

  scoreboard_t board = new("{{ core.ports.module }}", {{ core.decodes as u8 }});
{%- if spec.whole_word %}
{% include "dpi/word.sv" %}
{%- else %}
{% include "dpi/stream.sv" %}
{%- endif %}
endmodule
{%- endfor %}

module {{ top }};
  bit [{{ cores.len() - 1 }}:0] passed;
{%- for core in cores %}
  {{ core.ports.module }}_dpi_tb {{ core.ports.module }}_bench (.passed(passed[{{ loop.index0 }}]));
{%- endfor %}

  initial begin
    wait (&passed);
    $display("PASS");
    $finish;
  end
endmodule

