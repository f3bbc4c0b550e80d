{#- In:     clk, run, value
    Out:    reciprocal -#}
// Reciprocals from a ROM. It is a case statement, so it needs no initial values.
{%- if scaled %}
// They also undo the factor that all syndromes have in common.
{%- endif %}
{{ module }}
{%- if block_ram %}
  (* rom_style = "block", syn_romstyle = "block_rom" *)
{%- endif %}
  reg {{ word }} word_q;
  always @(posedge clk) begin
    if (run) begin
      case (value)
{%- for line in cases.chunks(4) %}
        {{ line.join(" ") }}
{%- endfor %}
      endcase
    end
  end
{{ module.instances() }}
{{- module.end() }}
