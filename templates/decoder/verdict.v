{%- let new_degree = solution_wait.tap("new_degree") -%}
{%- let new_hopeless = solution_wait.tap("new_hopeless") -%}
{%- let missing = recall.tap("missing") -%}
{%- let changed = recall.tap("changed") -%}
{%- let hopeless = recall.tap("hopeless") -%}
// Verdict. A codeword is decoded only if the solver kept within the code's capacity and the
// locator has as many roots within the codeword as its degree.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire load,
    input  wire {{ cx.degree() }} solved_degree,
    input  wire solved_hopeless,
    input  wire sweep_first,
{%- if final_wait.is_some() %}
    input  wire sweep_final,
{%- endif %}
{%- for name in counted %}
    input  wire {{ cx.lanes() }} {{ name }},
{%- endfor %}
    output wire {{ cx.codewords() }} failed,  // both with the errors of the block's last beat
    output wire {{ cx.corrected() }} corrected
);
  reg {{ cx.degree() }} loaded_degree_q;
  reg loaded_hopeless_q;
  always @(posedge clk) begin
    if (run && load) begin
      loaded_degree_q <= solved_degree;
      loaded_hopeless_q <= solved_hopeless;
    end
  end
{{ solution_wait }}
{{ first_wait }}
{% for name in counted %}
{%- if let Some(tally) = tally %}
  wire {{ cx.degree() }} new_{{ name }};
  {{ tally.module }} {{ name }}_tally (
      .clk(clk),
      .run(run),
      .flags({{ name }}),
      .count(new_{{ name }})
  );
{%- else %}
  wire {{ cx.degree() }} new_{{ name }} = {{ cx.degree().extend(name, 1) }};
{%- endif %}
{%- endfor %}
  reg {{ cx.degree() }} missing_q;  // roots not yet found
  reg {{ cx.degree() }} changed_q;{% if !cx.spec.erasures %}  // if all are found, each is a change{% endif %}
  reg hopeless_q;
{{ recall }}

  always @(posedge clk) begin
    if (run) begin
      missing_q <= (first_row ? {{ new_degree }} : {{ missing }}) - new_roots;
{%- if cx.spec.erasures %}
      changed_q <= first_row ? new_changes : {{ changed }} + new_changes;
{%- else %}
      changed_q <= first_row ? {{ new_degree }} : {{ changed }};
{%- endif %}
      hopeless_q <= first_row ? {{ new_hopeless }} : {{ hopeless }};
    end
  end

  wire word_failed = hopeless_q || |missing_q;
  wire {{ cx.corrected() }} word_corrected = word_failed ? {{ cx.corrected().zero() }} : {{ changed_count }};
{%- if let Some(final_wait) = final_wait %}

  // The codewords end on successive beats.
{{ final_wait }}
  reg {{ cx.codewords() }} failed_q;
  reg {{ cx.corrected() }} corrected_q;
  always @(posedge clk) begin
    if (run) begin
      failed_q <= {word_failed, failed_q[{{ cx.codewords().top() }}:1]};
      corrected_q <= final_row ? corrected_q + word_corrected : {{ cx.corrected().zero() }};
    end
  end
{%- endif %}

{{ verdict_wait }}
endmodule
{%- if let Some(tally) = tally %}

{{ tally }}
{%- endif %}
