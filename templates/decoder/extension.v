{#- In:     clk, run, first, live, tails, received, body_errors
    Out:    errors, changes_q
    Wires:  syndromes_data, tail_errors, tail_rows, other_errors -#}
// The errors of the extension symbols. Once the rest of the word is corrected, each of those
// symbols is all that is left in the syndrome that it belongs to.
{{ module }}
{{- module.instances() }}
  assign syndromes_data = received ^ body_errors;
{% for tail in 0..tails %}
{%- let error = Bus::repeat(*rows.count, &group.with_count(*tails).item("tail_errors", *tail)) %}
  wire {{ group }} tail{{ tail }} = {{ module.only_lanes(group, &Bus::new(*tails, *rows.count).item("tail_rows", *tail), error) }};
{%- endfor %}
  assign errors = other_errors{% for tail in 0..tails %} ^ tail{{ tail }}{% endfor %};
  always @(posedge clk) begin
{%- for row in 0..rows.count %}
    if (run) {{ rows.item("changes_q", *row) }} <= |{{ group.item("errors", *row) }};
{%- endfor %}
  end
{{- module.end() }}
