{#- In:     clk, rst, run, [in_id], [in_parity], in_length, [in_rejected], solved
    Out:    [id_q], active_q, first, live, rejected, sending, last_sent, last, [row_starts], [concludes],
            [start], [keep]
    Wires:  [slots_restart], beats_restart, enough -#}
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
  wire {{ length }} dropped = dropped_q;  // the symbols at the end that do not go out
{%- else %}
  wire {{ length }} dropped = {{ length.decimal(*dropped) }};  // the symbols at the end that do not go out
{%- endif %}

  reg {{ length }} left_q;  // symbols from this beat's first row to the end
  wire more = left_q > STRIDE;
  wire {{ rows.named("kept") }};
{%- for row in 0..rows.count %}
  assign {{ rows.item("live", *row) }} = left_q > {{ length.decimal(row * depth) }};
  assign {{ rows.item("kept", *row) }} = left_q > dropped + {{ length.decimal(row * depth) }};
{%- endfor %}
  assign sending = active_q && {{ rows.item("kept", 0) }};
{%- if !cx.has_slots() %}
  wire row_ends = 1'b1;  // a beat holds whole rows
{%- endif %}
  assign last_sent = left_q <= dropped + STRIDE && row_ends;

  // The block was stored with at least {{ text::counted(*cx.plan.least_beats, "beat") }}.
{%- if cx.plan.blocks_queue() %}
  wire last_row = enough && !more;
{%- else %}
  wire last_row = enough;
{%- endif %}
  assign last = active_q && last_row && row_ends;

  reg rejected_q;
{%- if depth > 1 %}
  wire {{ rows.named("incomplete") }};
{%- for row in 0..rows.count %}
  assign {{ rows.item("incomplete", *row) }} = {{ rows.item("live", *row) }} && left_q < {{ length.decimal((row + 1) * depth) }};
{%- endfor %}
  assign rejected = rejected_q || |incomplete;
{%- else %}
  assign rejected = rejected_q;
{%- endif %}

  always @(posedge clk) begin
    if (run && row_ends) left_q <= more ? left_q - STRIDE : {{ length.zero() }};
    if (run && solved) left_q <= too_short ? parity_symbols + ROW : in_length;
{%- if module.has("in_rejected") %}
    if (run) rejected_q <= solved ? too_short || in_rejected : rejected;
{%- else %}
    if (run) rejected_q <= solved ? too_short : rejected;
{%- endif %}
  end
{% include "decoder/chien_pass.v" %}
{{- module.end() }}
