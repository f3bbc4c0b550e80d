// Decoder: syndromes, key equation, Chien search and Forney's formula, then an XOR with
// the delayed input. Everything moves on the one enable, run, and no block waits for
// another: each has finished before the next codeword can reach it.
{%- if cx.spec.code.spacing() != 1 %}
// Inside, alpha stands for the ports' alpha^{{ cx.spec.code.spacing() }}, so the field polynomial is {{ "{:#x}"|format(cx.field().poly()) }}.
{%- endif %}
{%- if cx.layout().groups > 1 %}
// The lanes form {{ cx.layout().groups }} groups that share no codeword; each has one of every array of instances.
{%- endif %}
{% include "stream/ports.v" %}
  wire run{% if unpacker.is_none() %}, will_run{% endif %};
{%- let framed = text::pick(unpacker.is_some(), "port", "rx") %}

  wire rx_valid, rx_last;
{%- for plane in cx.planes() %}
  wire {{ plane.prefixed("rx_") }};
{%- endfor %}
{%- for field in cx.tag() %}
  wire {{ field.prefixed("tag_") }};
{%- endfor %}
{%- if unpacker.is_some() %}
  wire port_valid, port_ready{% if cx.spec.packed %}, port_ends{% else %}, port_last{% endif %};
  wire port_run = run && (port_ready || !port_valid);
  wire {{ Bus::holding(*cx.spec.lanes) }} port_count;
{%- for plane in cx.port_planes() %}
  wire {{ plane.prefixed("port_") }};
{%- endfor %}
{%- endif %}
  {{ framer }} framer (
      .clk(clk),
      .rst(rst),
      .in_valid(s_axis_tvalid),
      .in_ready(s_axis_tready),
      .in_last(s_axis_tlast),
      .in_data(s_axis_tdata),
{%- for (port, signal) in sidebands %}
      .in_{{ signal.name }}({{ port }}),
{%- endfor %}
{%- for plane in cx.planes() %}
      .{{ plane.name }}_q({{ framed }}_{{ plane.name }}),
{%- endfor %}
{%- for field in cx.tag() %}
      .{{ field.name }}_q(tag_{{ field.name }}),
{%- endfor %}
{%- if cx.spec.packed %}
      .ends_q(port_ends),
{%- else %}
      .last_q({{ framed }}_last),
{%- endif %}
{%- if let Some(unpacker) = unpacker %}
      .count_q(port_count),
      .valid_q(port_valid),
      .run(port_run)
  );

  wire unpacked;
  assign rx_valid = run && unpacked;
  {{ unpacker }} unpacker (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(port_valid),
      .in_ready(port_ready),
      .in_last({% if cx.spec.packed %}tag_last{% else %}port_last{% endif %}),
      .in_count(port_count),
{%- for plane in cx.planes() %}
      .in_{{ plane.name }}(port_{{ plane.name }}),
      .{{ plane.name }}_q(rx_{{ plane.name }}),
{%- endfor %}
      .last_q(rx_last),
      .valid_q(unpacked)
  );
{%- else %}
      .moving_q(rx_valid),
      .will_run(will_run),
      .run(run)
  );
{%- endif %}

  // A job is all that the solver needs to know of one codeword.
  wire job_valid{% if cx.has_turns() %}, job_step{% endif %};
{%- for signal in cx.job_for(*cx.layout().groups) %}
  wire {{ signal.prefixed("job_") }};
{%- endfor %}
  {{ survey }} survey (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(rx_valid),
      .in_last(rx_last),
{%- for plane in cx.planes() %}
      .in_{{ plane.name }}(rx_{{ plane.name }}),
{%- endfor %}
{%- if cx.spec.variable_parity %}
      .in_parity(tag_parity),
{%- endif %}
{%- for signal in cx.job() %}
      .{{ signal.name }}(job_{{ signal.name }}),
{%- endfor %}
{%- if cx.has_turns() %}
      .stepped_q(job_step),
{%- endif %}
      .done_q(job_valid)
  );
{%- let job = text::pick(spreader.is_some(), "spread", "job") %}
{%- if let Some(spreader) = spreader %}

  wire spread_valid;
{%- for signal in cx.job_for(cx.engines()) %}
  wire {{ signal.prefixed("spread_") }};
{%- endfor %}
  {{ spreader }} spreader (
      .clk(clk),
      .rst(rst),
      .run(run),
{%- if cx.has_turns() %}
      .in_step(job_step),
{%- endif %}
      .in_valid(job_valid),
{%- for signal in cx.job() %}
      .in_{{ signal.name }}(job_{{ signal.name }}),
      .out_{{ signal.name }}(spread_{{ signal.name }}),
{%- endfor %}
      .valid_q(spread_valid)
  );
{%- endif %}

  wire {{ Bus::bits(cx.engines()) }} solved;
{%- for signal in cx.solution_for(cx.engines()) %}
  wire {{ signal }};
{%- endfor %}
  {{ solver }} solver{{ Bus::bits(cx.engines()) }} (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start({{ job }}_valid),
{%- for signal in cx.job() %}
      .{{ signal.name }}({{ job }}_{{ signal.name }}),
{%- endfor %}
{%- for signal in cx.solution() %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
      .done_q(solved)
  );
{%- if cx.engines() > 1 %}
  wire unused_solved = ^solved[{{ cx.engines() - 1 }}:1];  // they all keep the same time
{%- endif %}

  // The sweep goes through the block's beats again, once its codewords are solved.
{% for signal in cx.sweep() %}  wire {{ signal.prefixed("sweep_") }};
{% endfor %}
{%- if let Some(gatherer) = gatherer %}
  wire gathered, gathered_load;
{%- for signal in cx.solution_for(*cx.layout().groups) %}
  wire {{ signal.prefixed("gathered_") }};
{%- endfor %}
  {{ gatherer }} gatherer (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid({{ Bus::bits(cx.engines()).item("solved", 0) }}),
{%- for signal in cx.solution() %}
      .in_{{ signal.name }}({{ signal.name }}),
      .out_{{ signal.name }}(gathered_{{ signal.name }}),
{%- endfor %}
{%- if cx.plan.blocks_queue() %}
      .free(!sweep_active || sweep_last),
{%- endif %}
      .start(gathered),
      .pop(sweep_active && sweep_first),
      .valid_q(gathered_load)
  );
{% endif %}
{%- let solved = Bus::bits(cx.engines()).item("solved", 0) %}
{%- let start = text::pick(gatherer.is_some(), "gathered", solved) %}
{%- for field in cx.tag() %}
  wire {{ field.prefixed("block_") }};
{%- endfor %}
  {{ tags }} tags (
      .clk(clk),
      .rst(rst),
      .push({% if unpacker.is_none() %}rx_valid && rx_last{% else %}port_run && port_valid && port_{% if cx.spec.packed %}ends{% else %}last{% endif %}{% endif %}),
      .in({{ Signal::concat(&cx.tag(), "tag_") }}),
      .pop(run && {{ start }}),
      .out({{ Signal::concat(&cx.tag(), "block_") }})
  );

  {{ sweep }} sweep (
      .clk(clk),
      .rst(rst),
      .run(run),
{%- for field in cx.tag() %}
      .in_{{ field.name }}(block_{{ field.name }}),
{%- endfor %}
{%- for signal in cx.sweep() %}
      .{{ signal.name }}(sweep_{{ signal.name }}),
{%- endfor %}
      .start({{ start }})
  );

  // Each beat is due when its received symbols and their errors meet.
{% for signal in cx.outcome() %}  wire {{ signal.prefixed("due_") }};
{% endfor %}  {{ corrector }} corrector (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(rx_valid),
      .in_data(rx_data),
      .load({% if gatherer.is_some() %}gathered_load{% else %}{{ start }}{% endif %}),
{%- for signal in cx.solution() %}
      .{{ signal.name }}({% if gatherer.is_some() %}gathered_{% endif %}{{ signal.name }}),
{%- endfor %}
{%- for signal in cx.sweep() %}
      .sweep_{{ signal.name }}(sweep_{{ signal.name }}),
{%- endfor %}
{%- for signal in cx.outcome() %}
      .{{ signal.name }}(due_{{ signal.name }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );
{%- let due = text::pick(finisher.is_some(), "finished", "due") %}
{%- if let Some((finisher, instance)) = finisher %}

{% for signal in cx.result() %}  wire {{ signal.prefixed("finished_") }};
{% endfor %}  {{ finisher }} {{ instance }} (
      .clk(clk),
      .rst(rst),
      .run(run),
{%- for signal in cx.outcome() %}
      .in_{{ signal.name }}(due_{{ signal.name }}),
{%- endfor %}
{%- for signal in cx.result() %}
      .out_{{ signal.name }}(finished_{{ signal.name }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );
{%- endif %}

  {{ output }} output_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
{%- if unpacker.is_none() %}
      .will_run(will_run),
{%- endif %}
{%- for signal in cx.result() %}
      .in_{{ signal.name }}({{ due }}_{{ signal.name }}),
{%- endfor %}
{%- for port in outputs %}
      .{{ port.name }}({{ port.name }}),
{%- endfor %}
      .m_axis_tready(m_axis_tready)
  );
endmodule
