{%- if spec.non_systematic -%}
// Encoder: multiplies each message by the generator.
{%- else -%}
// Encoder: passes each message on, then appends its remainder by the generator.
{%- endif %}
{{ ports }}

  // After the message, or an early tlast, the block goes on without input.
  wire run;
  reg accepting_q;
  wire step = run && (s_axis_tvalid || !accepting_q);
  wire {{ beat }} data = accepting_q ? symbols_in : {{ beat.zero() }};
  assign s_axis_tready = run && accepting_q;

{{ counter }}

  always @(posedge clk) begin
    if (step) accepting_q <= last || (accepting_q && !s_axis_tlast && !message_end);
    if (rst) accepting_q <= 1'b1;
  end
{%- if let Some(skew) = skew %}

  // The message must end with a beat of the divider, which therefore sees it {{ skew.spare.count }} lanes
  // later, behind leading zeros. The spare lanes of the last message beat never arrive.
  reg {{ skew.spare }} carried_q;
  wire {{ beat }} aligned = {data{{ skew.used_lanes }}, carried_q};
  always @(posedge clk) begin
    if (step) carried_q <= message_end ? {{ skew.spare.zero() }} : data{{ skew.spare_lanes }};
    if (rst) carried_q <= {{ skew.spare.zero() }};
  end
{%- endif %}
{%- if let Some((map, wait)) = bypass %}

  // Only the first {{ divider.fed.count }} lanes meet the remainder. The others are summed outside its loop.
{{ map }}
{{ wait }}
  wire divide = run && late_step;
{%- else %}

  wire divide = step;
{%- endif %}

  wire {{ divider.fed }} leading;
  wire {{ divider.fed }} carry = {{ late }}first ? {{ divider.fed.zero() }} : leading;
  {{ divider.module }} divider (
      .clk(clk),
      .rst(rst),
      .step(divide),
      .restart({{ late }}first),
{%- if spec.non_systematic %}
      .feedback(data),
{%- else %}
      .feedback({{ late }}message ? carry ^ {{ late }}{{ dividend }}{% if bypass.is_some() %}{{ divider.fed }}{% endif %} : {{ divider.fed.zero() }}),
{%- endif %}
{%- if bypass.is_some() %}
      .bypass(bypass_q),
{%- endif %}
      .leading(leading)
  );
{%- if spec.non_systematic %}
  wire unused_message = message;
{%- else %}
  wire {{ beat }} parity = {{ beat.extend("leading", divider.fed.width()) }};
{%- endif %}

  reg valid_q, last_q;
  reg {{ beat }} word_q;
  always @(posedge clk) begin
    if (divide) begin
      last_q <= {{ late }}last;
{%- if spec.non_systematic %}
      word_q <= data ^ carry;
{%- else if let Some(skew) = skew %}
      word_q{{ skew.used_lanes }} <= {{ late }}message ? {{ late }}data{{ skew.used_lanes }} : parity{{ skew.later_parity }};
      word_q{{ skew.spare_lanes }} <= {{ late }}data{{ skew.spare_lanes }};
{%- else %}
      word_q <= {{ late }}message ? {{ late }}data : parity;
{%- endif %}
    end
    if (run) valid_q <= divide;
    if (rst) valid_q <= 1'b0;
  end
{%- if let Some(skew) = skew %}

  // From the last message beat on, the high lanes take the parity that the same step left.
  reg splice_q, spliced_valid_q, spliced_last_q;
  reg {{ beat }} spliced_q;
  always @(posedge clk) begin
    if (divide) splice_q <= {{ late }}message_end || !{{ late }}message;
    if (run) begin
      spliced_q <= {splice_q ? parity{{ skew.spare }} : word_q{{ skew.spare_lanes }}, word_q{{ skew.used_lanes }}};
      spliced_last_q <= last_q;
      spliced_valid_q <= valid_q;
    end
    if (rst) spliced_valid_q <= 1'b0;
  end
{%- endif %}

  {{ skid.module }} skid (
      .clk(clk),
      .rst(rst),
      .run(run),
{%- if skew.is_some() %}
      .in_valid(spliced_valid_q),
      .in_beat({spliced_last_q, spliced_q}),
{%- else %}
      .in_valid(valid_q),
      .in_beat({last_q, word_q}),
{%- endif %}
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready),
      .out_beat({m_axis_tlast, symbols_out})
  );
{%- if let Some((map, _)) = bypass %}{{ map.functions() }}{% endif %}
endmodule

{{ divider }}

{{ skid }}
