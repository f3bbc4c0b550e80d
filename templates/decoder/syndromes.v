{%- let beat_valid = wait.tap("beat_valid") -%}
{%- let beat_first = wait.tap("beat_first") -%}
{%- let beat_final = wait.tap("beat_final") -%}
// Syndromes: the received word at each root of the generator, by Horner's rule. They leave
// last root first, which gives Forney's formula cheaper constants, and scaled so that
// positions count from the start of the codeword, however far it is shortened.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,  // only while run is high
    input  wire in_first,
    input  wire in_final,
    input  wire {{ beat }} in_data,
    output reg  done_q,
    output wire {{ all }} syndromes  // while done_q is high
);
{%- if let Some(addends) = addends %}
{{ addends }}
{%- endif %}
{{ wait }}
  wire step = {% if addends.is_some() %}run && {% endif %}{{ beat_valid }};

  reg {{ all }} sums_q;
{{ recall }}

  always @(posedge clk) begin
    if (step) begin
{%- for cell in cells %}
      sums_q{{ cell.place }} <= {{ cell.addend }} ^ ({{ beat_first }} ? {{ symbol.zero() }} : {{ cell.advanced }});  // at alpha^{{ cell.root }}
{%- endfor %}
    end
    if (run) done_q <= {{ beat_valid }} && {{ beat_final }};
    if (rst) done_q <= 1'b0;
  end
{% for cell in cells %}
  assign syndromes{{ cell.place }} = {{ cell.scaled }};
{%- endfor %}
{{- constants }}
{%- if let Some(addends) = addends %}{{ addends.functions() }}{% endif %}
endmodule
