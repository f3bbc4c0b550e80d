{#- In:     clk, rst, run, [in_valid], [in_sending], [in_last_sent], in_last, [in_wrong], [in_odd], the
            beat's fields, recovering, offering, leaves, m_axis_tlast
    Out:    out_valid_q, out_last_q, the beat's fields, draining, closes, [spoiled]
    Wires:  [full], [beats_step] -#}
// Output register. While the core is being reset nothing passes, and a frame that has begun
// is ended with one more beat{% if decodes %}, as failed{% endif %}.
{{ module }}
  reg open_q;  // the sink has a frame's first beats, but not its last
  assign draining = open_q || offering;
  assign closes = recovering && open_q && !offering;
{%- if decodes %}
{{ module.instances() }}

  // The last beat out stays here until its block has been checked, because the status goes with it.
  wire takes = in_sending;
  wire releases = in_last || (in_sending && !in_last_sent);
  assign beats_step = run && releases;

  // What the checker has passed may still be upset here, or lose a beat.
  reg loaded_q;
  reg {{ lanes.named("odd_q") }}, misread_q;
{%- if lanes.count > 1 %}
  integer lane;
{%- endif %}
  always @(posedge clk) begin
    if (run && takes) {loaded_q, odd_q} <= {1'b1, in_odd};
{%- if lanes.count == 1 %}
    misread_q <= loaded_q && odd_q != ^out_data_q;
{%- else %}
    for (lane = 0; lane < {{ lanes.count }}; lane = lane + 1) begin
      misread_q[lane] <= loaded_q && odd_q[lane] != ^out_data_q[lane*M+:M];
    end
{%- endif %}
    if (rst || recovering) {loaded_q, misread_q} <= {1'b0, {{ lanes.zero() }}};
  end
  assign spoiled = in_wrong || (releases && in_last != full) || |misread_q;
  wire passes = releases && !spoiled && !recovering;
{%- else %}
  wire takes = in_valid;
  wire passes = in_valid && !recovering;
{%- endif %}

  always @(posedge clk) begin
    if (run && takes) begin
{%- for field in of_beat %}
      out_{{ field.name }}_q <= in_{{ field.name }};
{%- endfor %}
    end
    if (run) begin
      out_valid_q <= passes || closes;
      out_last_q <= in_last || recovering;
{%- for field in status %}
{%- if field.name == "failed" %}
      out_failed_q <= recovering ? {{ field.bus.ones() }} : in_last ? in_failed : {{ field.bus.zero() }};
{%- else %}
      out_{{ field.name }}_q <= in_last && !recovering ? in_{{ field.name }} : {{ field.bus.zero() }};
{%- endif %}
{%- endfor %}
    end
    if (leaves) open_q <= !m_axis_tlast;
    if (rst) {out_valid_q, open_q} <= 2'b00;
  end
{{- module.end() }}
