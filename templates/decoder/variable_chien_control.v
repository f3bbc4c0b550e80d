// Goes through the beats of a block once more, for the Chien search and for the output.
// A row is one symbol of each codeword. The block counts as completed to whole rows, and to one
// row more than its parity; if it had to be, it is rejected.
{{ module }}
  localparam {{ length }} ROW = {{ length.decimal(*depth) }}, STRIDE = {{ length.decimal(depth * rows.count) }};  // symbols in a row, and in a beat's rows
{{ module.instances() }}
{% if cx.spec.variable_parity %}
  wire {{ length }} parity_symbols = ROW * {{ cx.parity().resize("in_parity", *length) }};
{%- else %}
  wire {{ length }} parity_symbols = {{ length.decimal(depth * cx.spec.code.r()) }};
{%- endif %}
  wire too_short = in_length <= parity_symbols;
{%- if cx.spec.variable_parity && !cx.spec.keep_parity %}
  reg {{ length }} dropped_q;
  always @(posedge clk) if (run && solved) dropped_q <= parity_symbols;
{%- endif %}

  reg {{ length }} left_q;  // symbols from this beat's first row to the end
  wire more = left_q > STRIDE;
  wire {{ rows.named("kept") }};
{%- for row in 0..rows.count %}
  assign {{ rows.item("live", *row) }} = left_q > {{ length.decimal(row * depth) }};
  assign {{ rows.item("kept", *row) }} = left_q > {{ limits[row] }};
{%- endfor %}
  assign sending = active_q && {{ rows.item("kept", 0) }};
  assign last_sent = {{ text::all([&format!("left_q <= {}", self.limits[self.rows.count]), row_ends]) }};

  // The block was stored with at least {{ text::counted(*cx.plan.least_beats, "beat") }}.
{%- if cx.plan.blocks_queue() %}
  wire last_row = enough && !more;
{%- else %}
  wire last_row = enough;
{%- endif %}
  assign last = {{ text::all(["active_q", "last_row", row_ends]) }};

  reg rejected_q;
{%- if depth > 1 %}
  wire {{ rows.named("incomplete") }};
{%- for row in 0..rows.count %}
  assign {{ rows.item("incomplete", *row) }} = {{ rows.item("live", *row) }} && left_q < {{ length.decimal((row + 1) * depth) }};
{%- endfor %}
{%- endif %}
  assign rejected = {{ text::any(["rejected_q", text::when(depth > 1, &self.rows.any("incomplete"))]) }};

  always @(posedge clk) begin
    if ({{ text::all(["run", row_ends]) }}) left_q <= more ? left_q - STRIDE : {{ length.zero() }};
    if (run && solved) left_q <= too_short ? parity_symbols + ROW : in_length;
    if (run) rejected_q <= solved ? {{ text::any(["too_short", text::when(module.has("in_rejected"), "in_rejected")]) }} : rejected;
  end
{% include "decoder/chien_pass.v" %}
{{- module.end() }}
