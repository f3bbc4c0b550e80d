// Correction and output. The last beat out stays in the output register until the whole
// codeword has been searched, because the verdict goes with it.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    output wire run,
    output wire will_run,
{%- if divider.is_some() %}
    input  wire sweep_first,
{%- endif %}
    input  wire sweep_emit,
    input  wire sweep_pass,
    input  wire sweep_last,
    input  wire {{ cx.beat() }} received,
    input  wire {{ cx.beat() }} errors,
    input  wire {{ cx.codewords() }} failed,
    input  wire {{ cx.corrected() }} corrected,
    output wire out_valid,
    input  wire out_ready,
    output wire out_last,
    output wire {{ cx.beat() }} out_data,
    output wire {{ cx.codewords() }} out_failed,
    output wire {{ cx.corrected() }} out_corrected
);
{{ flag_wait }}
{% if let Some(extra_wait) = extra_wait %}
{%- if let Some(divider) = divider %}
  // The message is the corrected codeword over the generator.
{{ extra_wait }}
  wire {{ cx.beat() }} leading;
  wire {{ cx.beat() }} data = late_first ? codeword : codeword ^ leading;
  {{ divider.module }} divider (
      .clk(clk),
      .rst(rst),
      .step(run),
      .restart(late_first),
      .draining(1'b0),
      .feedback(data),
      .leading(leading)
  );
{%- else %}
  // The whole block waits for its verdict, so that a failed codeword can be left as it came.
{{ extra_wait }}
  reg {{ cx.codewords() }} block_failed_q, spared_q;  // spared_q[0] is for the beat now leaving
  reg {{ cx.corrected() }} block_corrected_q;
  always @(posedge clk) begin
    if (run) begin
      spared_q <= last ? failed : (spared_q >> 1) | (spared_q << {{ cx.codewords().top() }});
      if (last) begin
        block_failed_q <= failed;
        block_corrected_q <= corrected;
      end
    end
  end
  wire {{ cx.codewords() }} late_failed = block_failed_q;
  wire {{ cx.corrected() }} late_corrected = block_corrected_q;
  wire {{ cx.beat() }} data = spared_q[0] ? late_received : late_received ^ late_errors;
{%- endif %}
{%- else %}
  wire {{ cx.beat() }} data = received ^ errors;
{%- endif %}

  reg valid_q, last_q;
  reg {{ cx.beat() }} data_q;
  reg {{ cx.codewords() }} failed_q;
  reg {{ cx.corrected() }} corrected_q;
  always @(posedge clk) begin
    if (run) begin
{%- if let Some(trimmed) = trimmed %}
      if ({{ late }}emit) data_q <= {{ late }}pass ? data : {{ trimmed }};
{%- else %}
      if ({{ late }}emit) data_q <= data;
{%- endif %}
      valid_q <= {{ late }}pass || {{ late }}last;
      last_q <= {{ late }}last;
      failed_q <= {{ late }}last ? {{ late }}failed : {{ cx.codewords().zero() }};
      corrected_q <= {{ late }}last ? {{ late }}corrected : {{ cx.corrected().zero() }};
    end
    if (rst) valid_q <= 1'b0;
  end

  wire {{ skid.beat }} refused;
  wire {{ skid.beat }} shown = run ? {corrected_q, failed_q, last_q, data_q} : refused;
  assign {out_corrected, out_failed, out_last, out_data} = shown;
  {{ skid.module }} skid (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid(valid_q),
      .out_valid(out_valid),
      .out_ready(out_ready),
      .shown(shown),
      .refused_q(refused)
  );
endmodule
{%- if let Some(divider) = divider %}

{{ divider }}
{%- endif %}

{{ skid }}
