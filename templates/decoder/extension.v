// The errors of the extension symbols. Once the rest of the word is corrected, each of those
// symbols is all that is left in the syndrome that it belongs to.
{{ module }}
{{- module.instances() }}

  assign errors = {{ errors.join(" ^\n      ") }};
  always @(posedge clk) begin
{%- for row in 0..rows.count %}
    if (run) {{ rows.item("changes_q", *row) }} <= |{{ group.item("errors", *row) }};
{%- endfor %}
  end
{{- module.end() }}
