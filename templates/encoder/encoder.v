{%- if spec.non_systematic -%}
// Encoder: multiplies each message by the generator.
{%- else -%}
// Encoder: passes each message on, then appends its remainder by the generator.
{%- endif %}
{{ ports }}

  // After the message, or an early tlast, the block goes on without input. A reset counts as
  // a step, which saves a gate where flip-flops reset only while they are enabled.
  wire run;
  reg accepting_q;
  wire step = rst || (run && (s_axis_tvalid || !accepting_q));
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
  wire divide = rst || (run && late_step);
{%- else %}

  wire divide = step;
{%- endif %}

  wire {{ divider.fed }} leading, {% if !in_step %}unused_{% endif %}quotient;
  wire {{ divider.fed }} carry = {% if divider.restarts %}{{ late }}first ? {{ divider.fed.zero() }} : {% endif %}leading;
  {{ divider.module }} divider (
      .clk(clk),
      .rst(rst),
      .step(divide),
{%- if divider.restarts %}
      .restart({{ late }}first),
{%- endif %}
{%- if spec.non_systematic %}
      .feeding(1'b1),
      .feedback(data),
{%- else %}
      .feeding({{ late }}message),
      .feedback(carry ^ {{ late }}{{ dividend }}{% if bypass.is_some() %}{{ divider.fed }}{% endif %}),
{%- endif %}
{%- if bypass.is_some() %}
      .bypass(bypass_q),
{%- endif %}
      .quotient({% if !in_step %}unused_{% endif %}quotient),
      .leading(leading)
  );
{%- if spec.non_systematic %}
  wire unused_message = message;
{%- endif %}

  reg valid_q, last_q;
  always @(posedge clk) begin
    if (run) begin
      valid_q <= divide;
      last_q <= {{ late }}last;
    end
    if (rst) valid_q <= 1'b0;
  end
{%- if in_step %}
{%- if spec.non_systematic %}

  // The divider, fed the message itself, convolves it with the generator.
{%- else %}

  // The feedback is carry + data in the message and zero after it. Adding the carry to it
  // therefore gives the message and then the parity, with no multiplexer.
{%- endif %}
  reg {{ beat }} carry_q;
  always @(posedge clk) if (run) carry_q <= carry;
{%- else %}

  wire {{ beat }} parity = {{ beat.extend("leading", divider.fed.width()) }};
  reg {{ beat }} word_q;
  always @(posedge clk) begin
    if (divide) begin
{%- if let Some(skew) = skew %}
      word_q{{ skew.used_lanes }} <= {{ late }}message ? {{ late }}data{{ skew.used_lanes }} : parity{{ skew.later_parity }};
      word_q{{ skew.spare_lanes }} <= {{ late }}data{{ skew.spare_lanes }};
{%- else %}
      word_q <= {{ late }}message ? {{ late }}data : parity;
{%- endif %}
    end
  end
{%- endif %}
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
      .in_beat({last_q, {% if in_step %}carry_q ^ quotient{% else %}word_q{% endif %}}),
{%- endif %}
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready),
      .out_beat({m_axis_tlast, symbols_out})
  );
{%- if let Some((map, _)) = bypass %}{{ map.functions() }}{% endif %}
endmodule

{{ divider }}

{{ skid }}
