// A solver's copy of the erasure list. It hands out the locators one at a time.
module {{ module }} (
    output reg  overflow_q,
{% include "decoder/solver/erasure_ports.v" %}
);
  reg {{ masks }} masks_q;
  reg {{ places }} places_q;
{%- let flags = Bus::bits(*masks.unit) %}

  wire {{ flags }} lanes = {{ masks.item("masks_q", 0) }};
  assign pending = |lanes;
{%- if lane_picker.is_some() %}
  wire {{ flags }} later_lanes = lanes & (lanes - {{ flags.one() }});
  assign locator = product(spread({{ places.item("places_q", 0) }}), lane_factor(lanes ^ later_lanes));
{%- else %}
  assign locator = {{ places.item("places_q", 0) }};
{%- endif %}

  always @(posedge clk) begin
    if (run && load) begin
      masks_q <= masks;
      places_q <= places;
      overflow_q <= overflow;
{%- if lane_picker.is_some() %}
    end else if (run && pop && |later_lanes) begin
      {{ masks.item("masks_q", 0) }} <= later_lanes;
{%- endif %}
    end else if (run && pop) begin
      masks_q <= masks_q >> {{ masks.unit }};
      places_q <= places_q >> {{ places.unit }};
    end
  end
{%- if let Some((lane_factor, multiplier)) = lane_picker %}

{{ lane_factor }}

{{ multiplier }}
{%- endif %}
endmodule
