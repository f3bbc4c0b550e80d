{#- In:     clk, step, first, [parts], erased
    Out:    out_masks_q, out_places_q, out_overflow_q, [out_tail_erased_q]
    Wires:  next_place -#}
{%- let (own_masks, own_places) = (format!("{}out_masks_q", self.own), format!("{}out_places_q", self.own)) -%}
// Erasure list: one entry for each beat that has an erasure, newest lowest. An empty entry has no flags.
{{ module }}
  reg [M-1:0] next_place_q;
{{- module.instance("time_slots") }}
  localparam [M-1:0] FIRST_PLACE = {{ cx.first_locator() }};  // the locator of a codeword's first symbol
  wire [M-1:0] place = first ? FIRST_PLACE : {{ own }}next_place_q;  // the locator of the beat's first row
{{ module.instances() }}
{% if module.has("parts") %}
  wire {{ cx.parts() }} sorted = parts & {{ Bus::repeat(*cx.parts().count, "erased") }};
  wire {{ Bus::bits(*masks.unit) }} flags = {{ cx.parts().part("sorted", 0..masks.unit / cx.rows().count) }};
{%- endif %}
  wire push = {{ Bus::bits(*masks.unit).any(flags) }};

  always @(posedge clk) begin
    if (step) begin
      next_place_q <= next_place;
      out_masks_q <= push ? {{ masks.pushed(own_masks, flags) }} : {{ own_masks }};
      out_places_q <= push ? {{ places.pushed(own_places, "place") }} : {{ own_places }};
      out_overflow_q <= {{ own }}out_overflow_q || (push && {{ Bus::bits(*masks.unit).any(&masks.item(own_masks, masks.count - 1)) }});
{%- if cx.may_skip_last() %}
      out_tail_erased_q <= (!first && {{ own }}out_tail_erased_q) || {{ cx.rows().any(&cx.parts().item("sorted", 2)) }};
{%- endif %}
      if (first) begin
        out_masks_q <= {{ masks.extend(flags, *masks.unit) }};
        out_overflow_q <= 1'b0;
      end
    end
  end
{{- module.end() }}
