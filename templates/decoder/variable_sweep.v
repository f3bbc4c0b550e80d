// Goes through the beats of a block once more, for the Chien search and for the output.
// A row is one symbol of each codeword. The block counts as completed to whole rows, and to one
// row more than its parity; if it had to be, it is rejected.
module {{ module }} (
{% include "decoder/sweep_head.v" %}
{%- let depth = cx.spec.interleave %}

  localparam {{ length }} ROW = {{ length.decimal(*cx.spec.interleave) }}, STRIDE = {{ length.decimal(depth * cx.rows().count) }};  // symbols in a row, and in a beat's rows
{%- if cx.spec.variable_parity %}
  wire {{ length }} parity_symbols = ROW * {{ cx.parity().resize("in_parity", *length) }};
{%- else %}
  localparam {{ length }} PARITY = {{ length.decimal(depth * cx.spec.code.r()) }};
{%- endif %}
{%- let parity = text::pick(*cx.spec.variable_parity, "parity_symbols", "PARITY") %}
  wire too_short = in_length <= {{ parity }};

  reg {{ length }} left_q;  // symbols from this beat's first row to the end
{%- if cx.spec.variable_parity && !cx.spec.keep_parity %}
  reg {{ length }} dropped_q;
  always @(posedge clk) if (run && start) dropped_q <= parity_symbols;
{%- endif %}
  wire more = left_q > STRIDE;
{%- for row in 0..cx.rows().count %}
  assign {{ cx.rows().item("live", *row) }} = left_q > {{ length.decimal(row * depth) }};
  assign {{ cx.rows().item("kept", *row) }} = left_q > {{ threshold(row * depth) }};
{%- endfor %}
  assign closing = left_q <= {{ threshold(depth * cx.rows().count) }}{% if turns.is_some() %} && turn_ends{% endif %};

  // The block was stored with at least {{ text::counted(*cx.plan.least_beats, "beat") }}.
  wire enough;
  {{ beats }} beats (
      .clk(clk), .step(run), .restart(!active_q{% if cx.plan.blocks_queue() %} || last{% endif %}), .first(first), .enough(enough));
  assign last = active_q && enough{% if cx.plan.blocks_queue() %} && !more{% if turns.is_some() %} && turn_ends{% endif %}{% endif %};

  reg rejected_q;
{%- if *depth > 1 %}
  wire ragged = {% for row in 0..cx.rows().count %}{% if !loop.first %} ||
      {% endif %}({{ cx.rows().item("live", *row) }} && left_q < {{ length.decimal((row + 1) * depth) }}){% endfor %};
{%- endif %}
  assign rejected = rejected_q{% if *depth > 1 %} || ragged{% endif %};

  always @(posedge clk) begin
    if (run) begin
      {% if turns.is_some() %}if (turn_ends) {% endif %}left_q <= more ? left_q - STRIDE : {{ length.zero() }};
      rejected_q <= start ? in_rejected || too_short : rejected;
      if (start) left_q <= too_short ? {{ parity }} + ROW : in_length;
    end
  end
endmodule
