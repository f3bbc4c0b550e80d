// A solver's copy of the erasure list. It hands out the locators one at a time.
module {{ module }} (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire {{ list.masks }} masks,
    input  wire {{ list.places }} places,
    input  wire pop,
    output wire pending,
    output wire {{ cx.symbol() }} locator
);
  reg {{ list.masks }} masks_q;
  reg {{ list.places }} places_q;

  wire {{ cx.lanes() }} lanes = masks_q{{ cx.lanes() }};
  assign pending = |lanes;
{%- if lane_picker.is_some() %}
  wire {{ cx.lanes() }} later_lanes = lanes & (lanes - {{ cx.lanes().one() }});
  assign locator = product(spread(places_q{{ cx.symbol() }}), lane_factor(lanes ^ later_lanes));
{%- else %}
  assign locator = places_q{{ cx.symbol() }};
{%- endif %}

  always @(posedge clk) begin
    if (run && load) begin
      masks_q <= masks;
      places_q <= places;
{%- if lane_picker.is_some() %}
    end else if (run && pop && |later_lanes) begin
      masks_q{{ cx.lanes() }} <= later_lanes;
{%- endif %}
    end else if (run && pop) begin
      masks_q <= masks_q >> {{ list.masks.unit }};
      places_q <= places_q >> {{ list.places.unit }};
    end
  end
{%- if let Some((lane_factor, multiplier)) = lane_picker %}

{{ lane_factor }}

{{ multiplier }}
{%- endif %}
endmodule
