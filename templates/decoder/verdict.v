// Verdict. A codeword is decoded only if the solver kept within the code's capacity and the
// locator has as many roots within the codeword as its degree.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire load,
    input  wire {{ cx.degree() }} degree,
    input  wire hopeless,
    input  wire first,  // when the roots of a codeword's first beat have been counted
    input  wire rejected,  // one clock later
    input  wire {{ cx.rows() }} roots,
{%- if counts_changes %}
    input  wire {{ cx.rows() }} changes,
{%- endif %}
    output wire failed,  // both hold after the codeword's last beat
    output wire {{ cx.changes() }} corrected
);
  wire {{ cx.degree() }} new_degree;
  wire new_hopeless;
  {{ solution_wait }} solution_wait (
      .clk(clk), .rst(rst), .enable(run{% if stays %} && load{% endif %}), .in({degree, hopeless}), .out({new_degree, new_hopeless}));
{%- if !stays %}
  wire unused_load = load;
{%- endif %}
{%- if let Some(tally) = tally %}
{% for name in counted %}
  wire {{ cx.found() }} new_{{ name }};
  {{ tally }} {{ name }}_tally ({% if is_pipelined %}.clk(clk), .run(run), {% endif %}.addends({{ name }}), .total(new_{{ name }}));
{%- endfor %}
{%- endif %}

  reg {{ cx.degree() }} missing_q;  // roots not yet found
  reg {{ cx.changes() }} changed_q;{% if !counts_changes %}  // if all are found, each is a change{% endif %}
  reg hopeless_q;
{%- if let Some(recall) = recall %}
  wire {{ cx.degree() }} recalled_missing_q;
  wire {{ cx.changes() }} recalled_changed_q;
  wire recalled_hopeless_q;
  {{ recall }} turns (
      .clk(clk), .rst(rst), .enable(run),
      .in({missing_q, changed_q, hopeless_q}), .out({recalled_missing_q, recalled_changed_q, recalled_hopeless_q}));
{%- endif %}
{%- let own = text::pick(recall.is_some(), "recalled_", "") %}

  always @(posedge clk) begin
    if (run) begin
      missing_q <= (first ? new_degree : {{ own }}missing_q) - {{ count("roots", cx.degree()) }};
{%- if counts_changes %}
      changed_q <= (first ? {{ cx.changes().zero() }} : {{ own }}changed_q) + {{ count("changes", cx.changes()) }};
{%- else %}
      changed_q <= first ? {{ cx.degree().resize("new_degree", cx.changes()) }} : {{ own }}changed_q;
{%- endif %}
      hopeless_q <= first ? new_hopeless : {{ own }}hopeless_q;
    end
  end
{% if let Some(wait) = verdict_wait %}
  wire bad = rejected || hopeless_q || |missing_q;
  {{ wait }} verdict_wait (
      .clk(clk), .rst(rst), .enable(run), .in({bad, bad ? {{ cx.changes().zero() }} : changed_q}), .out({failed, corrected}));
{%- else %}
  assign failed = rejected || hopeless_q || |missing_q;
  assign corrected = failed ? {{ cx.changes().zero() }} : changed_q;
{%- endif %}
endmodule
