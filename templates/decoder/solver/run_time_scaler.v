{#- In:     clk, rst, run, in_syndromes, [in_masks], [in_places], [in_overflow], in_factor, in_ratio,
            [in_skips], in_valid, [in_after_end]
    Out:    out_syndromes_q, [out_masks_q], [out_places_q], [out_overflow_q], [out_skips_q], out_valid_q,
            [out_after_end_q]
    Wires:  finishing, ratio, next_factor, scaled -#}
// Horner's rule counts positions from a block's end and the Chien search counts from its start,
// so syndrome j is multiplied by factor * ratio^j, one in each clock.
{{ module }}
  reg idle_q;
  reg [M-1:0] factor_q;
  reg {{ matrix }} ratio_q;
{{ module.instances() }}

  always @(posedge clk) begin
    if (run && idle_q) begin
{%- for field in scaled.iter() %}
      out_{{ field.name }}_q <= in_{{ field.name }};
{%- endfor %}
      factor_q <= in_factor;
      ratio_q <= ratio;
    end else if (run) begin
      out_syndromes_q <= out_syndromes_q >> M;
      out_syndromes_q{{ all.at(all.count - 1) }} <= scaled;
      factor_q <= next_factor;
    end
    if (run) begin
      idle_q <= idle_q ? !in_valid : finishing;
      out_valid_q <= !idle_q && finishing;
    end
    if (rst) begin
      idle_q <= 1'b1;
      out_valid_q <= 1'b0;
    end
  end
{{- module.end() }}
