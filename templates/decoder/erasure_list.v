// Erasure list: one entry for each beat that has an erasure, newest lowest. An entry is the
// beat's flags, all zero if the entry is empty, and the locator of its first symbol.
module {{ module }} (
    input  wire clk,
{%- if recall.is_some() %}
    input  wire rst,
{%- endif %}
    input  wire step,
    input  wire first,
{%- if cx.has_parts() %}
    input  wire {{ cx.parts() }} parts,  // {{ cx.parts_meaning() }}
{%- endif %}
{%- for signal in cx.erasure_list() %}
    output reg  {{ signal }}_q,{{ signal.comment() }}
{%- endfor %}
    input  wire {{ cx.rows() }} erased
);
  localparam {{ cx.symbol() }} FIRST_LOCATOR = {{ first_place }};

  reg {{ cx.symbol() }} upcoming_q;
{%- if let Some(recall) = recall %}
{%- for signal in state %}
  wire {{ signal.prefixed("recalled_") }}_q;
{%- endfor %}
  {{ recall }} turns (
      .clk(clk), .rst(rst), .enable(step),
      .in({{ Signal::registers(state, "") }}),
      .out({{ Signal::registers(state, "recalled_") }}));
{%- endif %}
{%- let own = text::pick(recall.is_some(), "recalled_", "") %}
{%- let flags = text::pick(cx.has_parts(), "flags", "erased") %}
{%- if cx.has_parts() %}
  wire {{ cx.parts() }} sorted = parts & {{ Bus::repeat(*cx.parts().count, "erased") }};
  wire {{ Bus::bits(*masks.unit) }} flags = {{ cx.parts().part("sorted", 0..masks.unit / cx.rows().count) }};
{%- endif %}
  wire {{ cx.symbol() }} place = first ? FIRST_LOCATOR : {{ own }}upcoming_q;
  wire push = |{{ flags }};

  always @(posedge clk) begin
    if (step) begin
      upcoming_q <= {{ next_place }};
      masks_q <= push ? {{ masks.pushed(&format!("{own}masks_q"), flags) }} : {{ own }}masks_q;
      places_q <= push ? {{ places.pushed(&format!("{own}places_q"), "place") }} : {{ own }}places_q;
      overflow_q <= {{ own }}overflow_q || (push && |{{ masks.item(&format!("{own}masks_q"), masks.count - 1) }});
{%- if cx.spares_last_step() %}
      tail_erased_q <= (!first && {{ own }}tail_erased_q) || |{{ cx.parts().item("sorted", 2) }};
{%- endif %}
      if (first) begin
        masks_q <= {{ masks.extend(flags, *masks.unit) }};
        overflow_q <= 1'b0;
      end
    end
  end
{{- constants }}
endmodule
