{#- In:     clk, run, step, ends, dividend, [bypass]
    Out:    remainder
    Wires:  feedback, terms, fed_back, late_state, late_newest -#}
// The LFSR that divides by the generator, with two registers in its loop. The feedback reaches
// state_q a step late, through taps that look a step ahead. The remainder is that state plus
// what the newest feedback adds, and is found outside the loop, {{ self::CLOCKS }} clocks later.
{{ module }}
  reg {{ whole }} state_q;  // the highest term in the lowest bits
  reg {{ terms }} terms_q;
{{ module.instances() }}

  reg starts_q;  // state_q is the last block's
  wire {{ whole }} state = starts_q ? {{ whole.zero() }} : state_q;
  assign feedback = dividend ^ {{ whole.part("state", 0..fed.count) }};
  always @(posedge clk) begin
    if (step) begin
      starts_q <= ends;
      state_q <= fed_back ^ (state >> {{ fed.count }} * M){% if module.has("bypass") %} ^ bypass{% endif %};
      terms_q <= ends ? {{ terms.zero() }} : terms;
    end
  end
  assign remainder = late_state ^ late_newest;
{{- module.end() }}
