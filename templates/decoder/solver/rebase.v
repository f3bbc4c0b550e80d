// A solver for blocks of any length. Horner's rule counts positions from a block's end and the search
// counts from its start, so syndrome j is first multiplied by factor * ratio^j, one in each clock.
module {{ module }} (
{% include "decoder/solver/ports.v" %}
    output wire done_q
);
  reg idle_q, rebased_q;
  wire finishing;
  {{ steps }} steps (.clk(clk), .step(run), .restart(idle_q), .finishing(finishing));
{% for signal in held %}
  reg {{ signal }}_q;
{%- endfor %}
  reg {{ cx.symbol() }} factor_q;
  reg {{ multiplier.factor }} ratio_q;
{%- let all = held[0].bus %}
  wire {{ cx.symbol() }} rebased = product(spread(factor_q), {{ all.item("syndromes_q", 0) }});

  always @(posedge clk) begin
    if (run && idle_q) begin
{%- for signal in held %}
      {{ signal.name }}_q <= {{ signal.name }};
{%- endfor %}
      factor_q <= factor;
      ratio_q <= spread(ratio);
    end else if (run) begin
      syndromes_q <= {% if all.count > 1 %}{rebased, syndromes_q{{ all.span(1..all.count) }}}{% else %}rebased{% endif %};
      factor_q <= product(ratio_q, factor_q);
    end
    if (run) begin
      idle_q <= idle_q ? !start : finishing;
      rebased_q <= !idle_q && finishing;
    end
    if (rst) begin
      idle_q <= 1'b1;
      rebased_q <= 1'b0;
    end
  end

  {{ solver }} solver (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start(rebased_q),
{%- for signal in held %}
      .{{ signal.name }}({{ signal.name }}_q),
{%- endfor %}
{%- for signal in cx.solution() %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
      .done_q(done_q)
  );

{{ multiplier }}
endmodule
