// The control of the steps for one codeword. An idle solver loads its inputs in every clock,
// so a job has only that flag to clear.
{{ module }}
  wire finishing;  // the last step has given the locator and the evaluator
{{ module.instances() }}

  assign finishing = {{ finishing }};
  always @(posedge clk) begin
    if (run) begin
      idle_q <= idle_q ? !in_valid : finishing;
      out_valid_q <= finishing;
    end
    if (rst) begin
      idle_q <= 1'b1;
      out_valid_q <= 1'b0;
    end
  end
{%- if cx.spec.variable_parity %}

  // The syndromes that the block's code lacks come first, and a step that neither swaps nor counts drops one.
  reg {{ cx.parity().named("skips_q") }};
  assign skipping = {{ skips }};
  always @(posedge clk) begin
    if ({{ opens }} && skipping) skips_q <= skips_q - {{ cx.parity().one() }};
    if (run && idle_q) skips_q <= in_skips;
  end
{%- endif %}
{%- if !fails.is_empty() %}
  assign out_uncorrectable = k_negative || {{ fails }};
{%- endif %}
{{- module.end() }}
