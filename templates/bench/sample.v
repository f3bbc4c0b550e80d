{#- Within a bench that has `recording`, and the integer clock. #}

  // Prints the signals of the waveform, if any of them has changed. Those within the core can be
  // reached only if its FIFOs can.
  reg {{ recording.sampled() }} sampled, last_sampled;
  task sample;
    begin
{%- if !recording.ports.is_empty() %}
      sampled = { {%- for port in recording.ports %}{{ port.path }}, {% endfor %}1'b1};
`ifdef {{ WATCH_FIFOS }}
      sampled = {sampled{% for probe in recording.probes %}, dut.{{ probe.path }}{% endfor %}};
`endif
      if (sampled !== last_sampled) begin
        $write("{{ SAMPLE }}%0d", clock);
{%- for port in recording.ports %}
        $write(" %b", {{ port.path }});
{%- endfor %}
`ifdef {{ WATCH_FIFOS }}
{%- for probe in recording.probes %}
        $write(" %b", dut.{{ probe.path }});
{%- endfor %}
`endif
        $display;
      end
{%- endif %}
      last_sampled = sampled;
    end
  endtask
