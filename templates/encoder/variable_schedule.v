// Gives the beats of a block whose length tlast sets. The beats of the parity follow without input.
{%- if cx.spec.interleave > 1 %}
// Before them, the message is completed with zeros to a multiple of {{ cx.spec.interleave }} symbols.
{%- endif %}
module {{ module }} (
{% include "encoder/schedule_ports.v" %}
);
  localparam {{ long }} BLOCK = {{ long.decimal(cx.spec.interleave * cx.spec.code.n()) }}, LANES = {{ long.decimal(*cx.spec.lanes) }};
  localparam {{ short }} ALL_LANES = {{ short.decimal(*cx.spec.lanes) }}, DEPTH = {{ short.decimal(*cx.spec.interleave) }};

  // The beat that is being given, and the symbols from its lane 0 to the end of message and block.
  reg valid_q;
  reg {{ cx.beat }} data_q;
  reg {{ short }} message_q;
  reg {{ long }} block_q;
  reg ended_q;  // the input has ended, so the next beat in opens a block
  assign valid = valid_q;
  assign data = data_q;
  assign message = {% if ragged %}{{ mask.apply("message_q") }}{% else %}|message_q{% endif %};
{%- if cx.spec.lanes > 1 %}
  assign keep = block_q < LANES ? {{ mask.apply(&long.resize("block_q", *short)) }} : {{ lanes.ones() }};
{%- endif %}
  assign last = ended_q && block_q <= LANES;
  wire finishing = valid_q && ended_q && !last;
  assign in_ready = run && !finishing;
{%- if cx.spec.variable_parity %}
{%- let count = Bus::holding(cx.spec.code.r()) %}

  reg {{ count }} parity_q;
  wire {{ count }} parity_d = !ended_q ? parity_q : {{ usable }} ? in_parity : {{ count.decimal(cx.spec.code.r()) }};
  wire {{ long }} parity_symbols = {{ count.resize("parity_d", *long) }} * {{ long.decimal(*cx.spec.interleave) }};
  assign parity = parity_q;
{%- else %}

  wire {{ long }} parity_symbols = {{ long.decimal(cx.spec.interleave * cx.spec.code.r()) }};
{%- endif %}
{%- if cx.spec.id_bits > 0 %}
  reg {{ Bus::bits(*cx.spec.id_bits) }} id_q;
  assign id = id_q;
{%- endif %}

  // The beat that is coming in.
  reg {{ long }} room_q;  // symbols that a full message still lacks
  reg {{ short }} phase_q;  // symbols so far, modulo DEPTH
  wire {{ long }} room = ended_q ? BLOCK - parity_symbols : room_q;
  wire full = room <= LANES;
  wire {{ short }} fitting = full ? {{ long.resize("room", *short) }} : ALL_LANES;
{%- if cx.spec.lanes > 1 %}
  wire {{ short }} offered = in_last ? {{ counter.apply(&format!("in_keep | {}", self.lanes.one())) }} : ALL_LANES;
  wire {{ short }} used = offered < fitting ? offered : fitting;
{%- endif %}
{%- let used = text::pick(cx.spec.lanes > 1, "used", "fitting") %}
  wire {{ short }} phase = (phase_q + {{ used }}) % DEPTH;
  wire {{ short }} completed = |phase ? {{ used }} + DEPTH - phase : {{ used }};

  always @(posedge clk) begin
    if (run) valid_q <= finishing || in_valid;
    if (run && finishing) begin
      data_q <= {{ cx.beat.zero() }};
      message_q <= message_q > ALL_LANES ? message_q - ALL_LANES : {{ short.zero() }};
      block_q <= block_q - LANES;
    end else if (run && in_valid) begin
      data_q <= {{ gate.apply(&mask.apply("used"), "in_data") }};
      message_q <= completed;
      block_q <= {{ short.resize("completed", *long) }} + parity_symbols;
      ended_q <= in_last || full;
      room_q <= room - LANES;
      phase_q <= in_last || full ? {{ short.zero() }} : phase;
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
      phase_q <= {{ short.zero() }};
    end
  end

  {{ first_row }} first_row (.clk(clk), .rst(rst), .step(run && valid_q), .last(last), .first_q(first));
{{- gate }}
{{- counter }}
{{- mask }}
endmodule
