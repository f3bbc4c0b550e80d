{#- In:     [clk], [rst], [run], in_valid, in_syndromes
    Out:    out_valid, out_locator, out_evaluator, out_degree, out_uncorrectable
    Wires:  valid and syndromes, which are the inputs at the outputs' clock; [square], [product] -#}
{%- if r == 1 -%}
// One syndrome shows an error, but not its place, so there is no key equation to solve.
{%- else -%}
// One error needs no solver. Each syndrome is the one before it times the error's locator X, so
// s0 + s1 * z is zero at z = 1/X. The error is s{{ value }} times a power of X.
{%- endif %}
{{ module }}
{{- module.instances() }}
{%- for index in 0..r %}
  wire [M-1:0] s{{ index }} = {{ cx.symbols(*r).item("syndromes", *index) }};
{%- endfor %}

  assign out_valid = valid;
{%- if r == 1 %}
  assign {out_locator, out_evaluator, out_degree} = { {{- cx.symbols(2).one() }}, {{ cx.symbol().zero() }}, 1'b0};
  assign out_uncorrectable = |s0;
{%- else %}
  assign out_locator = {s1, s0};  // without errors it is zero everywhere, but so is the error
  assign out_evaluator = s{{ value }};
  assign out_degree = |s0 && |s1;

  // A syndrome can be the only one that is not zero if an extension symbol belongs to it.
{%- if cx.code().extend() == 0 %}
  wire is_alone = (|s0 && ~|s1) || (|s{{ r - 1 }} && ~|s{{ r - 2 }});
{%- else if cx.code().extend() == 1 %}
  wire is_alone = |s{{ r - 1 }} && ~|s{{ r - 2 }};
{%- else %}
  wire is_alone = 1'b0;
{%- if r == 3 %}
  wire unused_last = ^s2;
{%- endif %}
{%- endif %}
{%- if r == 3 %}

  reg [M-1:0] residue_q;  // s1^2 + s0 * s2, which one error leaves zero
  always @(posedge clk) if (run) residue_q <= square ^ product;
  assign out_uncorrectable = is_alone || |residue_q;
{%- else %}
  assign out_uncorrectable = is_alone;
{%- endif %}
{%- endif %}
{{- module.end() }}
