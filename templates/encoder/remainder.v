{#- In:     clk, run, valid, remainder, [draining]
    Out:    leading -#}
// Holds the remainder, which is the parity once the message has ended.
{{ module }}
  reg {{ whole }} remainder_q;  // the highest term in the lowest bits
  always @(posedge clk) begin
{%- if module.has("draining") %}
    if (run && valid) remainder_q <= draining ? remainder_q >> {{ leading.count }} * M : remainder;
{%- else %}
    if (run && valid) remainder_q <= remainder;
{%- endif %}
  end
  assign leading = {{ whole.part("remainder_q", 0..leading.count) }};
{%- if leading.count < whole.count && !module.has("draining") %}
  wire unused_punctured = ^remainder_q{{ whole.span(leading.count..whole.count) }};
{%- endif %}
{{- module.end() }}
