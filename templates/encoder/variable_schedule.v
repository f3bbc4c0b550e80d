{#- In:     clk, rst, run, in_data, [in_keep], in_valid, in_last, [in_id], [in_parity]
    Out:    in_ready, valid_q, data_q, [parity_q], [start_q], [id_q], message, first, last, [keep]
    Wires:  first_row_step -#}
{%- let parity = Bus::holding(cx.spec.code.r()) -%}
// Gives the beats of a block whose length tlast sets. The beats of the parity follow without input.
{%- if depth > 1 %}
// Before them, the message is completed with zeros to a multiple of {{ depth }} symbols.
{%- endif %}
{{ module }}
  localparam {{ long }} BLOCK = {{ long.decimal(depth * cx.spec.code.n()) }}, LANES = {{ long.decimal(*lanes.count) }};
  localparam {{ short }} ALL_LANES = {{ short.decimal(*lanes.count) }};

  // The symbols from lane 0 of the beat that is being given to the end of message and block.
  reg {{ short }} message_q;
  reg {{ long }} block_q;
  reg ended_q;  // the input has ended, so the next beat in opens a block
{%- if let Method::LongDivision = cx.plan.method %}
  assign message = {{ module.lanes_below(lanes, short, "message_q") }};
{%- else %}
  assign message = |message_q;
{%- endif %}
{%- if lanes.count > 1 %}
  assign keep = block_q < LANES ? {{ module.lanes_below(lanes, short, &long.resize("block_q", *short)) }} : {{ lanes.ones() }};
{%- endif %}
  assign last = ended_q && block_q <= LANES;
  wire finishing = valid_q && ended_q && !last;
  assign in_ready = run && !finishing;
{% if cx.spec.variable_parity %}
{%- include "stream/chosen_parity.v" %}
  wire {{ parity.named("parity_d") }} = !ended_q ? parity_q : chosen_parity;
  wire {{ long }} parity_symbols = {{ parity.resize("parity_d", *long) }} * {{ long.decimal(*depth) }};
{%- else %}
  wire {{ long }} parity_symbols = {{ long.decimal(depth * cx.spec.code.r()) }};
{%- endif %}

  // The beat that is coming in.
  reg {{ long }} room_q;  // symbols that a full message still lacks
  wire {{ long }} room = ended_q ? BLOCK - parity_symbols : room_q;
  wire full = room <= LANES;
{%- if lanes.count > 1 %}
  wire {{ short }} fitting = full ? {{ long.resize("room", *short) }} : ALL_LANES;
  wire {{ short }} offered = in_last ? {{ module.lanes_in(lanes, short, &format!("in_keep | {}", self.lanes.one())) }} : ALL_LANES;
  wire {{ short }} used = offered < fitting ? offered : fitting;
{%- else %}
  wire {{ short }} used = ALL_LANES;
{%- endif %}
{%- if depth > 1 %}
{%- let phase = Bus::holding(depth - 1) %}

  reg {{ phase.named("phase_q") }};  // symbols in the row so far
  wire {{ short }} symbols = {{ phase.resize("phase_q", *short) }} + used;
{{- module.instance("modulo") }}
  wire {{ short }} completed = {{ phase.any("phase") }} ? used + {{ short.decimal(*depth) }} - {{ phase.resize("phase", *short) }} : used;
  always @(posedge clk) begin
    if (in_ready && in_valid) phase_q <= in_last || full ? {{ phase.zero() }} : phase;
    if (rst) phase_q <= {{ phase.zero() }};
  end
{%- endif %}

  always @(posedge clk) begin
    if (run) valid_q <= finishing || in_valid;
{%- if cx.spec.mark_start %}
    if (run) start_q <= ended_q && !finishing;
{%- endif %}
    if (run && finishing) begin
      data_q <= {{ cx.beat().zero() }};
      message_q <= message_q > ALL_LANES ? message_q - ALL_LANES : {{ short.zero() }};
      block_q <= block_q - LANES;
    end else if (run && in_valid) begin
{%- if lanes.count > 1 %}
      data_q <= {{ module.only_lanes(cx.beat(), &module.lanes_below(lanes, short, "used"), "in_data") }};
{%- else %}
      data_q <= in_data;
{%- endif %}
      message_q <= {{ completed }};
      block_q <= {{ short.resize(completed, *long) }} + parity_symbols;
      ended_q <= in_last || full;
      room_q <= room - LANES;
{%- if cx.spec.variable_parity %}
      parity_q <= parity_d;
{%- endif %}
{%- if cx.spec.id_bits > 0 %}
      if (ended_q) id_q <= in_id;
{%- endif %}
    end
    if (rst) begin
      valid_q <= 1'b0;
      ended_q <= 1'b1;
    end
  end
{{ module.instances() }}
  assign first_row_step = run && valid_q;
{{- module.end() }}
