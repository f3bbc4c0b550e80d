CAPI=2:
name: "::{{ names.spec.name }}:0"
description: Reed-Solomon {{ names.spec.title() }}, written by rsgen

filesets:
  rtl:
    file_type: verilogSource
    files:
      - {{ names.rtl }}
  bench:
    files:
      - {{ names.bench.file_name() }}: {file_type: verilogSource}
{%- for name in names.bench.vector_names() %}
      - {{ name }}: {file_type: user, copyto: {{ name }}}
{%- endfor %}

targets:
  default:
    filesets: [rtl]

  sim:
    description: The self-checking testbench
    filesets: [rtl, bench]
    toplevel: {{ names.bench.top }}
    flow: sim
    flow_options: {tool: icarus}
{%- for (suffix, top) in tops %}

  lint{{ suffix }}:
    description: Verilator's lint of {{ top }}
    filesets: [rtl]
    toplevel: {{ top }}
    flow: lint
    flow_options: {tool: verilator, verilator_options: [-Wall]}

  synth{{ suffix }}:
    description: Yosys's synthesis of {{ top }} for the ECP5
    filesets: [rtl]
    toplevel: {{ top }}
    flow: generic
{%- if is_hierarchical %}
    # Yosys is very slow on the flattened decoder.
    flow_options: {tool: yosys, arch: ecp5, output_format: json, yosys_synth_options: [-noflatten]}
{%- else %}
    flow_options: {tool: yosys, arch: ecp5, output_format: json}
{%- endif %}
{%- endfor %}

