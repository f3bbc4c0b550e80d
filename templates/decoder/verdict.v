{#- In:     clk, run, [load], degree, uncorrectable, roots, [changes], first, [rejected]
    Out:    word_failed, word_corrected
    Wires:  [loads] -#}
// Verdict. A codeword is decoded only if the solver kept within the code's capacity and the
// locator has as many roots within the codeword as its degree.
{{ module }}
  reg {{ cx.degree().named("missing_q") }};  // roots not yet found
  reg {{ cx.changes().named("changed_q") }};
  reg uncorrectable_q;
{{- module.instances() }}
{%- if module.has("load") %}
  assign loads = run && load;
{%- endif %}

  always @(posedge clk) begin
    if (run) begin
{%- if cx.plan.solver.is_direct() %}
      missing_q <= (first ? {{ new }}degree : {{ own }}missing_q) && ~|roots;
{%- else %}
      missing_q <= (first ? {{ new }}degree : {{ own }}missing_q) - {{ roots }};
{%- endif %}
{%- if module.has("changes") && cx.plan.solver.is_direct() %}
      changed_q <= (first ? {{ cx.changes().zero() }} : {{ own }}changed_q) | {{ cx.changes().extend("|changes", 1) }};
{%- else if module.has("changes") %}
      changed_q <= (first ? {{ cx.changes().zero() }} : {{ own }}changed_q) + {{ changes }};
{%- else %}
      changed_q <= first ? {{ cx.degree().resize(&format!("{}degree", self.new), cx.changes()) }} : {{ own }}changed_q;  // if all are found, each is a change
{%- endif %}
      uncorrectable_q <= first ? {{ new }}uncorrectable : {{ own }}uncorrectable_q;
    end
  end
{% if module.has("rejected") %}
  assign word_failed = rejected || uncorrectable_q || |missing_q;
{%- else %}
  assign word_failed = uncorrectable_q || |missing_q;
{%- endif %}
  assign word_corrected = word_failed ? {{ cx.changes().zero() }} : changed_q;
{{- module.end() }}
