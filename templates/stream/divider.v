{#- In:     clk, step, [restart], [draining], feedback, [bypass], [rst]
    Out:    leading
    Wires:  terms, [carried] -#}
// The LFSR that divides by the generator. The feedback is registered as the sums of its
// bits that the taps have in common, so that the many taps are driven straight from flip-flops.
{{ module }}
{%- for register in state.iter() %}
  reg {{ register }};
{%- endfor %}
{{ module.instances() }}

  always @(posedge clk) begin
    if (step) begin
{%- if module.has("draining") %}
      terms_q <= draining ? {{ feedback.zero() }} : terms;
{%- else %}
      terms_q <= terms;
{%- endif %}
{%- if carries && module.has("draining") %}
      rest_q <= restart ? {{ rest.zero() }} : draining ? {{ shifted }} : carried;
{%- else if carries %}
      rest_q <= restart ? {{ rest.zero() }} : carried;
{%- else if rest.count > 0 %}
      rest_q <= restart ? {{ rest.zero() }} : {{ shifted }};
{%- endif %}
{%- if module.has("bypass") && restarts %}
      bypass_q <= bypass;
{%- else if module.has("bypass") %}
      bypass_q <= restart ? {{ whole.zero() }} : bypass;
{%- endif %}
    end
  end
{{- module.end() }}
