{%- let late_offered = control_wait.tap("late_offered") -%}
{%- let late_message = control_wait.tap("late_message") -%}
{%- let out_valid = flag_wait.tap("out_valid") -%}
{%- let out_last = flag_wait.tap("out_last") -%}
{%- if spec.non_systematic -%}
// Encoder: multiplies each message by the generator.
{%- else -%}
// Encoder: passes each message on, then appends its remainder by the generator.
{%- endif %}
{{ ports }}

  // After the message, or an early tlast, the block goes on without input. A reset counts as
  // a step, which saves a gate where flip-flops reset only while they are enabled.
  wire run, will_run;
  reg accepting_q;
  wire offered = s_axis_tvalid || !accepting_q;
  wire step = rst || (run && offered);
  wire {{ beat }} data = accepting_q ? symbols_in : {{ beat.zero() }};
  assign s_axis_tready = run && accepting_q;

{{ counter }}

  always @(posedge clk) begin
    if (step) accepting_q <= last || (accepting_q && !s_axis_tlast && !message_end);
    if (rst) accepting_q <= 1'b1;
  end
{%- if let Some(skew) = skew %}

  // The message must end with a beat of the divider, which therefore sees it behind
  // leading zeros, one for each spare lane. The last message beat's spare lanes never arrive.
  reg {{ skew.spare }} carried_q;
  wire {{ beat }} aligned = {data{{ skew.used }}, carried_q};
  always @(posedge clk) begin
    if (step) carried_q <= message_end ? {{ skew.spare.zero() }} : data{{ skew.spare_lanes }};
    if (rst) carried_q <= {{ skew.spare.zero() }};
  end
{%- endif %}
{%- if let Some(bypass) = bypass %}

  // Lanes from {{ divider.fed.count }} on do not meet the remainder, so they are summed outside its loop.
{{ bypass }}
{%- endif %}

  // The beat that the divider is working on.
{{ beat_wait }}
{{ control_wait }}

  // The divider's controls reach all of its state, so they come straight from registers.
  reg valid_q, divide_q, parity_q, clear_q;
  wire valid_d = run ? {{ late_offered }} : valid_q;
  always @(posedge clk) begin
    valid_q <= valid_d && !rst;
    divide_q <= (valid_d && will_run) || rst;
    parity_q <= (run ? !{{ late_message }} : parity_q) || rst;
    clear_q <= rst;
  end

  wire {{ divider.fed }} leading;
  wire {{ divider.fed }} sum = {{ dividend }} ^ {% if divider.restarts %}(late_first ? {{ divider.fed.zero() }} : leading){% else %}leading{% endif %};
  {{ divider.module }} divider (
      .clk(clk),
      .rst(clear_q),
      .step(divide_q),
{%- if divider.restarts %}
      .restart(late_first),
{%- endif %}
      .draining(parity_q),
      .feedback({% if spec.non_systematic %}late_data{% else %}sum{% endif %}),
{%- if bypass.is_some() %}
      .bypass(bypass_q),
{%- endif %}
      .leading(leading)
  );

  wire refused_last;
  wire {{ beat }} refused_word;
{%- if spec.non_systematic %}

  // The divider, fed the message itself, convolves it with the generator.
  assign symbols_out = run ? sum : refused_word;
{%- else if spec.lanes == 1 %}

  // After the message the data is zero, so the sum is the parity. Being the slowest, it is chosen last.
  assign symbols_out = run && parity_q ? sum : run ? late_data : refused_word;
{%- else %}
  wire {{ beat }} parity = {{ beat.extend("leading", divider.fed.width()) }};
  reg {{ beat }} word_q;
{%- if let Some(skew) = skew %}

  // From the last message beat on, the high lanes take the parity that the same step leaves.
  reg {{ skew.used }} low_q;
  reg {{ skew.spare }} high_q;
  reg splice_q;
  always @(posedge clk) begin
    if (run) begin
      low_q <= parity_q ? parity{{ skew.later_parity }} : late_data{{ skew.used }};
      high_q <= late_data{{ skew.spare_lanes }};
      splice_q <= late_message_end || parity_q;
      word_q <= {splice_q ? parity{{ skew.spare }} : high_q, low_q};
    end
  end
{%- else %}
  always @(posedge clk) if (run) word_q <= parity_q ? parity : late_data;
{%- endif %}
  assign symbols_out = run ? word_q : refused_word;
{%- endif %}

{{ flag_wait }}
  assign m_axis_tlast = run ? {{ out_last }} : refused_last;
  {{ skid.module }} skid (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid({{ out_valid }}),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready),
      .shown({m_axis_tlast, symbols_out}),
      .refused_q({refused_last, refused_word})
  );
{%- if let Some(bypass) = bypass %}{{ bypass.functions() }}{% endif %}
endmodule

{{ divider }}

{{ skid }}
