{%- if cx.spec.non_systematic -%}
// The divider, fed the message itself, convolves it with the generator.
{%- else -%}
// Feeds the message to the divider, then shifts the remainder out of it.
{%- endif %}
module {{ module }} (
{% include "encoder/coder_ports.v" %}
    input  wire will_run,
{%- if cx.splits_parity() %}
    output wire out_is_parity,
    output wire {{ cx.beat }} out_parity,
{%- endif %}
    output wire out_valid,
    output wire {{ cx.beat }} out_data
);
{%- if let Some(spare) = spare %}
  // The message must end with a beat of the divider, which therefore sees it behind
  // leading zeros, one for each spare lane. The last message beat's spare lanes never arrive.
  reg {{ spare }} carried_q;
  wire {{ cx.beat }} aligned = {in_data{{ cx.beat.span(0..used) }}, carried_q};
  always @(posedge clk) begin
    if (run && in_valid) carried_q <= in_message_end ? {{ spare.zero() }} : in_data{{ cx.beat.span(used..cx.beat.count) }};
    if (rst) carried_q <= {{ spare.zero() }};
  end
{% endif %}
{%- if let Some((bypass, lanes)) = bypass %}
  wire {{ divider.whole }} bypass;
  {{ bypass }} outside_the_loop (
      .clk(clk), .run(run), .in({{ cx.beat.part(text::pick(spare.is_some(), "aligned", "in_data"), lanes.clone()) }}), .out(bypass));
{% endif %}
  // The beat that the divider is working on.
{%- for signal in carried %}
  wire {{ signal }};
{%- endfor %}
  {{ beat_wait }} beat_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in({{ text::concat(sources) }}), .out({{ Signal::concat(carried, "") }}));
{%- if let Some(wait) = control_wait %}

  wire coming_valid, coming_message;
  {{ wait }} control_wait (
      .clk(clk), .rst(rst), .enable(run), .in({in_valid, in_message}), .out({coming_valid, coming_message}));
{%- endif %}
{%- let coming = text::pick(control_wait.is_some(), "coming", "in") %}

  // The divider's controls reach all of its state, so they come straight from registers.
  reg valid_q, divide_q, parity_q;
  wire valid_d = run ? {{ coming }}_valid : valid_q;
  always @(posedge clk) begin
    valid_q <= valid_d && !rst;
    divide_q <= (valid_d && will_run) || rst;
    parity_q <= (run ? !{{ coming }}_message : parity_q) || rst;
  end
{%- if divider.uses_reset %}
  reg clear_q;
  always @(posedge clk) clear_q <= rst;
{%- endif %}

  wire {{ divider.fed }} leading;
  wire {{ divider.fed }} sum = {% if spare.is_some() %}dividend{% else %}{{ cx.beat.part("data", 0..divider.fed.count) }}{% endif %} ^ {% if divider.restarts %}(first ? {{ divider.fed.zero() }} : leading){% else %}leading{% endif %};
  {{ divider.module }} divider (
      .clk(clk),
{%- if divider.uses_reset %}
      .rst(clear_q),
{%- endif %}
      .step(divide_q),
{%- if divider.takes_restart() %}
      .restart(first),
{%- endif %}
      .draining(parity_q),
      .feedback({% if cx.spec.non_systematic %}data{% else %}sum{% endif %}),
{%- if bypass.is_some() %}
      .bypass(bypass),
{%- endif %}
      .leading(leading)
  );
{% match output_wait %}
{%- when None %}
  assign out_valid = valid_q;
{%- if cx.spec.non_systematic %}
  assign out_data = sum;
{%- else if cx.splits_parity() %}
  assign out_data = data;
  assign out_is_parity = parity_q;
  assign out_parity = sum;  // after the message the data is zero
{%- else %}
  assign out_data = parity_q ? sum : data;  // after the message the data is zero, so the sum is the parity
{%- endif %}
{%- when Some(wait) %}
  // The sums of several lanes are too deep to drive a port.
  wire {{ cx.beat }} parity = {{ cx.beat.extend("leading", divider.fed.width()) }};
  reg {{ cx.beat }} word_q;
  assign out_data = word_q;
  {{ wait }} valid_wait (
      .clk(clk), .rst(rst), .enable(run), .in(valid_q), .out(out_valid));
{%- if let Some(spare) = spare %}

  // From the last message beat on, the high lanes take the parity that the same step leaves.
  reg {{ Bus::new(*used, *cx.beat.unit) }} low_q;
  reg {{ spare }} high_q;
  reg splice_q;
  always @(posedge clk) begin
    if (run) begin
      low_q <= parity_q ? parity{{ cx.beat.span(spare.count..cx.beat.count) }} : data{{ cx.beat.span(0..used) }};
      high_q <= data{{ cx.beat.span(used..cx.beat.count) }};
      splice_q <= message_end || parity_q;
      word_q <= {splice_q ? parity{{ spare }} : high_q, low_q};
    end
  end
{%- else %}
  always @(posedge clk) if (run) word_q <= parity_q ? parity : data;
{%- endif %}
{%- endmatch %}
endmodule
