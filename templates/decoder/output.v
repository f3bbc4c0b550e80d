// Correction and output register.
{%- if waits %}
// The last beat out stays here until the parity has been searched, because the block's status goes with it.
{%- endif %}
{{ module }}
  always @(posedge clk) begin
    if (run && in_sending) begin
{%- for (field, value) in fields %}
      out_{{ field.name }}_q <= {{ value }};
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
