{#- In:     clk, rst, [abort], step, last
    Out:    first_q
    Wires:  [row_ends] -#}
{%- if slots > 1 -%}
// first_q is high in the beats that hold the first symbol of each codeword of a block.
{%- else -%}
// first_q is high in the first beat of a block.
{%- endif %}
{{ module }}
{{- module.instances() }}
  always @(posedge clk) begin
{%- if slots > 1 %}
    if (step && row_ends) first_q <= last;
{%- else %}
    if (step) first_q <= last;
{%- endif %}
{%- if module.has("abort") %}
    if (rst || abort) first_q <= 1'b1;
{%- else %}
    if (rst) first_q <= 1'b1;
{%- endif %}
  end
{{- module.end() }}
