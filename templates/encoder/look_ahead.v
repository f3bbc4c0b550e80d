{#- In:     clk, rst, run, step, ends, valid, dividend, [bypass], [draining]
    Out:    leading
    Wires:  feedback, sum, terms, fed_back, late_valid, late_sum, late_newest -#}
// The LFSR that divides by the generator, with two registers in its loop. The feedback reaches
// state_q a step late, through taps that look a step ahead. The remainder is that state plus
// what the newest feedback adds, and is found outside the loop, {{ self::CLOCKS }} clocks later.
{{ module }}
  reg {{ whole }} state_q, remainder_q;  // the highest term in the lowest bits
  reg {{ terms }} terms_q;
{{ module.instances() }}

  assign feedback = dividend ^ {{ whole.part("state_q", 0..fed.count) }};
  assign sum = fed_back{% if shifts %} ^ (state_q >> {{ fed.count }} * M){% endif %}{% if module.has("bypass") %} ^ bypass{% endif %};
  always @(posedge clk) begin
    if (step) begin
      state_q <= ends ? {{ whole.zero() }} : sum;
      terms_q <= ends ? {{ terms.zero() }} : terms;
    end
{%- if module.has("draining") %}
    if (run && late_valid) remainder_q <= draining ? remainder_q >> {{ fed.count }} * M : late_sum ^ late_newest;
{%- else %}
    if (run && late_valid) remainder_q <= late_sum ^ late_newest;
{%- endif %}
  end
  assign leading = {{ whole.part("remainder_q", 0..fed.count) }};
{%- if shifts && !module.has("draining") %}
  wire unused_punctured = ^remainder_q{{ whole.span(fed.count..whole.count) }};
{%- endif %}
{{- module.end() }}
