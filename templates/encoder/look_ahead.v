{#- In:     clk, rst, run, step, ends, valid, dividend, [bypass], [draining]
    Out:    leading
    Wires:  feedback, terms, fed_back, late_valid, late_state, late_newest -#}
// The LFSR that divides by the generator, with two registers in its loop. The feedback reaches
// state_q a step late, through taps that look a step ahead. The remainder is that state plus
// what the newest feedback adds, and is found outside the loop, {{ self::CLOCKS }} clocks later.
{{ module }}
  reg {{ whole }} state_q, remainder_q;  // the highest term in the lowest bits
  reg {{ terms }} terms_q;
{{ module.instances() }}

  reg starts_q;  // state_q is the last block's
  wire {{ whole }} state = starts_q ? {{ whole.zero() }} : state_q;
  assign feedback = dividend ^ {{ whole.part("state", 0..fed.count) }};
  always @(posedge clk) begin
    if (step) begin
      starts_q <= ends;
      state_q <= fed_back{% if shifts %} ^ (state >> {{ fed.count }} * M){% endif %}{% if module.has("bypass") %} ^ bypass{% endif %};
      terms_q <= ends ? {{ terms.zero() }} : terms;
    end
{%- if module.has("draining") %}
    if (run && late_valid) remainder_q <= draining ? remainder_q >> {{ fed.count }} * M : late_state ^ late_newest;
{%- else %}
    if (run && late_valid) remainder_q <= late_state ^ late_newest;
{%- endif %}
  end
  assign leading = {{ whole.part("remainder_q", 0..fed.count) }};
{%- if shifts && !module.has("draining") %}
  wire unused_punctured = ^remainder_q{{ whole.span(fed.count..whole.count) }};
{%- endif %}
{{- module.end() }}
