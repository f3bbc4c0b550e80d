{%- let beat_valid = wait.tap("beat_valid") -%}
{%- let beat_first = wait.tap("beat_first") -%}
{%- let beat_erased = wait.tap("beat_erased") -%}
{%- let upcoming = recall.tap("upcoming") -%}
{%- let masks = recall.tap("masks") -%}
{%- let places = recall.tap("places") -%}
{%- let overflow = recall.tap("overflow") -%}
// Erasure list: one entry for each beat that has an erasure, newest lowest. An entry is the
// beat's flags, all zero if the entry is empty, and the locator of its first symbol.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    input  wire in_first,
    input  wire {{ cx.lanes() }} in_erased,
    output reg  {{ list.masks }} masks_q,
    output reg  {{ list.places }} places_q,
    output reg  overflow_q  // an entry fell off the end
);
{{ wait }}
  wire step = run && {{ beat_valid }};
  wire push = |{{ beat_erased }};

  reg {{ cx.symbol() }} upcoming_q;
{{ recall }}
  wire {{ cx.symbol() }} place = {{ beat_first }} ? {{ first_place }} : {{ upcoming }};

  always @(posedge clk) begin
    if (step) begin
      upcoming_q <= {{ next_place }};
{%- if let Some((older_masks, older_places)) = staying %}
      masks_q <= push ? { {{- masks }}{{ older_masks }}, {{ beat_erased }}} : {{ masks }};
      places_q <= push ? { {{- places }}{{ older_places }}, place} : {{ places }};
{%- else %}
      masks_q <= push ? {{ beat_erased }} : {{ masks }};
      places_q <= push ? place : {{ places }};
{%- endif %}
      overflow_q <= {{ overflow }} || (push && |{{ masks }}{% if staying.is_some() %}{{ oldest_mask }}{% endif %});
      if ({{ beat_first }}) begin
        masks_q <= {{ list.masks.extend(beat_erased, cx.lanes().width()) }};
        overflow_q <= 1'b0;
      end
    end
  end
{%- if !wait.uses_reset() && !recall.uses_reset() %}

  wire unused_rst = rst;
{%- endif %}
{{- constants }}
endmodule
