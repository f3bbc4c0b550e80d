// Joins the verdicts of a block's codewords.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
{%- if cx.has_turns() %}
    input  wire turn_starts,  // when the first turn's counts have been summed
{%- endif %}
    input  wire {{ groups }} word_failed,
    input  wire {{ Bus::new(*groups.count, cx.changes().width()) }} word_corrected,
    output {% if cx.has_turns() %}reg {% else %}wire{% endif %} {{ cx.verdicts() }} failed,
    output {% if cx.has_turns() %}reg {% else %}wire{% endif %} {{ cx.corrected() }} corrected
);
{%- if let Some((tally, wait)) = tally %}
{%- let turn = text::pick(cx.has_turns(), "turn_", "") %}
{%- if cx.has_turns() %}
  wire {{ groups }} turn_failed;
  wire {{ cx.corrected() }} turn_corrected;
{%- endif %}
  {{ tally }} tally (.clk(clk), .run(run), .addends(word_corrected), .total({{ turn }}corrected));
  {{ wait }} failed_wait (
      .clk(clk), .rst(rst), .enable(run), .in(word_failed), .out({{ turn }}failed));
{%- else %}
  wire {{ cx.corrected() }} turn_corrected = {{ cx.changes().resize("word_corrected", cx.corrected()) }};
  wire unused_rst = rst;
{%- endif %}
{%- if cx.has_turns() %}

  // The turns of a row come in successive clocks.
  always @(posedge clk) begin
    if (run) begin
      failed <= { {%- if tally.is_some() %}turn{% else %}word{% endif %}_failed, failed{{ cx.verdicts().span(1..cx.verdicts().count) }}};
      corrected <= (turn_starts ? {{ cx.corrected().zero() }} : corrected) + turn_corrected;
    end
  end
{%- endif %}
endmodule
