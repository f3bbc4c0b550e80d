{#- The verdicts of a block's codewords, and the count of its changes.
    Ports: idle, concludes, word_failed, m_axis_tlast   from the framer
      correct                                           from the control
      way                                               from the position
      word_corrected, bad, m_axis_tuser, stat_corrected, stat_failed -#}
{%- let changes = cx.changes() -%}
{%- let total = cx.total() -%}
{%- let ways = Bus::bits(*spec.interleave) -%}
// Counts the symbols that are changed, and keeps the verdict until the block has been sent.
{{ module }}
  reg {{ changes.named("changes_q") }};
{%- if spec.interleave == 1 %}
  reg failed_q;

  always @(posedge clk) begin
    if (correct) changes_q <= changes_q + {{ changes.one() }};
    if (idle || (concludes && word_failed)) changes_q <= {{ changes.zero() }};
    if (concludes) failed_q <= word_failed;
  end

  assign m_axis_tuser = m_axis_tlast && failed_q;
  assign stat_corrected = {{ changes.resize("changes_q", *total) }};
{%- if spec.passthrough() %}
  assign bad = failed_q;
{%- endif %}
{%- else %}
  reg {{ total }} total_q;  // of the codewords before this one
  reg {{ ways }} failed_q;

  always @(posedge clk) begin
    if (correct) changes_q <= changes_q + {{ changes.one() }};
    if (idle || concludes) changes_q <= {{ changes.zero() }};
    if (concludes && !word_failed) total_q <= total_q + {{ changes.resize("changes_q", *total) }};
    if (idle) total_q <= {{ total.zero() }};
    if (concludes) failed_q <= {word_failed, {{ ways.part("failed_q", 1..spec.interleave) }}};
  end

  assign m_axis_tuser = m_axis_tlast && |failed_q;
  assign stat_corrected = total_q;
  assign stat_failed = failed_q;
{%- if spec.passthrough() %}
  assign bad = failed_q[way];
{%- endif %}
{%- endif %}
{%- if spec.mark_failed %}
  assign stat_bad = bad;
{%- endif %}
{%- if spec.histogram > 0 %}
  assign word_corrected = changes_q;
{%- endif %}
{{- module.end() }}
