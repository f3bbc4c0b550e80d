{#- In:     in_delta, in_theta, in_gamma, in_degree, [in_budget], [in_erasing], [in_erasure], [step]
    Out:    out_delta, out_theta, out_gamma, out_degree, [out_budget] -#}
// One step of the reformulated inversionless Berlekamp-Massey algorithm of Sarwate and Shanbhag.
{{ module }}
  wire [M-1:0] discrepancy = in_delta[M-1:0];
  wire {{ cells }} shifted = in_delta >> M;
{%- if erasures %}
  wire {{ multiplier.factor }} factor = matrix_of(in_erasing ? in_erasure : discrepancy);
  wire swaps = !in_erasing && |discrepancy && {in_degree, 1'b0} <= in_budget;
  assign out_theta = in_erasing ? out_delta : swaps ? shifted : in_theta;
  assign out_degree = in_erasing || swaps ? {{ budget.resize("in_budget", *degree) }} + {{ degree.one() }} - in_degree : in_degree;
  assign out_budget = in_budget + (in_erasing ? {{ budget.decimal(2) }} : {{ budget.one() }});
{%- else %}
  wire {{ multiplier.factor }} factor = matrix_of(discrepancy);
  wire swaps = |discrepancy && {in_degree, 1'b0} <= step;
  assign out_theta = swaps ? shifted : in_theta;
  assign out_degree = swaps ? {{ budget.resize("step", *degree) }} + {{ degree.one() }} - in_degree : in_degree;
{%- endif %}
  assign out_gamma = swaps ? discrepancy : in_gamma;

  wire {{ multiplier.factor }} gamma = matrix_of(in_gamma);
  genvar j;
  generate
    for (j = 0; j < {{ cells.count }}; j = j + 1) begin : each_cell
      assign out_delta[j*M+:M] = product(gamma, shifted[j*M+:M]) ^ product(factor, in_theta[j*M+:M]);
    end
  endgenerate

{{ multiplier }}
{{- module.end() }}
