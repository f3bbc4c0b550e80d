// The punctured symbols follow the block's last one, so where they stand is known only at run time.
// They are handed out as erasures{% if queue.is_some() %}, ahead of the others{% endif %}.
module {{ module }} (
{%- if queue.is_some() %}
    output wire overflow_q,
{%- endif %}
{% include "decoder/solver/erasure_ports.v" %}
);
  reg {{ count }} left_q;
  reg {{ cx.symbol() }} place_q;
  always @(posedge clk) begin
    if (run && load) begin
      left_q <= {{ count.decimal(cx.code().puncture()) }};
      place_q <= after_end;
    end else if (run && pop && |left_q) begin
      left_q <= left_q - {{ count.one() }};
      place_q <= {{ next_place }};
    end
  end
{% if let Some(queue) = queue %}
  wire listed;
  wire {{ cx.symbol() }} listed_locator;
  {{ queue }} queue (
      .clk(clk),
      .run(run),
      .load(load),
      .masks(masks),
      .places(places),
      .overflow(overflow),
      .overflow_q(overflow_q),
      .pop(pop && ~|left_q),
      .pending(listed),
      .locator(listed_locator)
  );
  assign pending = |left_q || listed;
  assign locator = |left_q ? place_q : listed_locator;
{%- else %}
  assign pending = |left_q;
  assign locator = place_q;
{%- endif %}
{{- constants }}
endmodule
