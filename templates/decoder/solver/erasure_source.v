{#- In:     clk, run, in_masks, in_places, in_overflow, load, pop
    Out:    erasure_pending, erasure_locator, too_many_erasures_q
    Wires:  [row_locator_in] -#}
{%- let flags = Bus::bits(*masks.unit) -%}
// A solver's copy of the erasure list. It hands out the locators one at a time.
{{ module }}
  reg {{ masks.named("masks_q") }};
  reg {{ places }} places_q;
  wire {{ flags.named("rows") }} = {{ masks.item("masks_q", 0) }};
  assign erasure_pending = {{ flags.any("rows") }};
{%- if flags.count > 1 %}
  wire {{ flags }} later_rows = rows & (rows - {{ flags.one() }});
{{ module.instances() }}
  assign row_locator_in = rows ^ later_rows;  // the lowest flag
{%- else %}
  assign erasure_locator = {{ places.item("places_q", 0) }};
{%- endif %}

  always @(posedge clk) begin
    if (run && load) begin
      masks_q <= in_masks;
      places_q <= in_places;
      too_many_erasures_q <= in_overflow;
{%- if flags.count > 1 %}
    end else if (run && pop && |later_rows) begin
      {{ masks.item("masks_q", 0) }} <= later_rows;
{%- endif %}
    end else if (run && pop) begin
      masks_q <= masks_q >> {{ masks.unit }};
      places_q <= places_q >> M;
    end
  end
{{- module.end() }}
