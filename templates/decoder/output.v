{#- In:     clk, rst, run, in_sending, in_last_sent, in_last, in_data, [in_bad], [in_start], [in_keep],
            [in_id], in_failed, in_corrected, [in_error_mask]
    Out:    out_data_q, [out_bad_q], [out_start_q], [out_keep_q], [out_id_q], out_valid_q, out_last_q,
            out_failed_q, out_corrected_q, [out_error_mask_q] -#}
// Output register.
{%- if waits %}
// The last beat out stays here until the parity has been searched, because the block's status goes with it.
{%- endif %}
{{ module }}
  always @(posedge clk) begin
    if (run{% if has_enable %} && in_sending{% endif %}) begin
{%- for field in fields.iter() %}
      out_{{ field.name }}_q <= in_{{ field.name }};
{%- endfor %}
    end
    if (run) begin
      out_valid_q <= in_last || (in_sending && !in_last_sent);
      out_last_q <= in_last;
{%- for field in status.iter() %}
      out_{{ field.name }}_q <= in_last ? in_{{ field.name }} : {{ field.bus.zero() }};
{%- endfor %}
    end
    if (rst) out_valid_q <= 1'b0;
  end
{{- module.end() }}
