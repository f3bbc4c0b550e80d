{#- In:     clk, rst, run, in_valid, in_data, [in_blank], [in_message], [in_first], [in_message_end],
            will_run
    Out:    out_valid, out_data, [out_is_late], [out_late_data]
    Wires:  data, [first], coming_valid, dividend, leading, [coming_message], [coming_end] -#}
{%- let beat = cx.beat() -%}
{%- if cx.spec.non_systematic -%}
// The divider, fed the message itself, convolves it with the generator.
{%- else -%}
// Feeds the message to the divider, then shifts the remainder out of it.
{%- endif %}
{{ module }}
{%- if module.has("in_blank") %}
  wire {{ beat }} taken = in_blank ? {{ beat.zero() }} : in_data;
{%- else %}
  wire {{ beat }} taken = in_data;
{%- endif %}
{%- if spare.count > 0 %}
{%- let used = beat.count - spare.count %}
  // The message must end with a beat of the divider, which therefore sees it behind
  // leading zeros, one for each spare lane. The last message beat's spare lanes never arrive.
  reg {{ spare }} carried_q;
{%- if !aligns_late %}
  wire {{ beat }} aligned = {taken{{ beat.span(0..used) }}, carried_q};
  wire forgets = rst || in_message_end{% if module.has("in_blank") %} || in_blank{% endif %};
  always @(posedge clk) begin
    if (rst || (run && in_valid)) carried_q <= forgets ? {{ spare.zero() }} : in_data{{ beat.span(used..beat.count) }};
  end
{%- endif %}
{% endif %}
{{- module.instance("leading") }}

  // The divider's controls reach all of its state, so they come straight from registers.
{%- if !lfsr.restarts && lfsr.form == Loop::Plain %}
  // Shifting the parity out leaves zeros behind, and a reset does the same in one step.
{%- endif %}
  reg valid_q, divide_q;
  wire valid_d = run ? coming_valid : valid_q;
  always @(posedge clk) begin
    valid_q <= valid_d && !rst;
    divide_q <= (valid_d && will_run) || rst;
  end
{%- if lfsr.drains %}
  reg parity_q;
  always @(posedge clk) parity_q <= (run ? !coming_message : parity_q) || rst;
{%- endif %}
{%- if clears %}
  reg clear_q;
  always @(posedge clk) clear_q <= rst;
{%- endif %}
{% if lfsr.form != Loop::Plain %}
  reg ends_q;
  always @(posedge clk) ends_q <= (run ? coming_end : ends_q) || rst;
{%- if aligns_late %}
{%- let used = beat.count - spare.count %}

  assign dividend = {data{{ beat.span(0..used) }}, carried_q};
  always @(posedge clk) if (divide_q) carried_q <= ends_q ? {{ spare.zero() }} : data{{ beat.span(used..beat.count) }};
{%- endif %}
{% else if lfsr.restarts %}
  wire {{ fed }} sum = dividend ^ (first ? {{ fed.zero() }} : leading);
{%- else %}
  wire {{ fed }} sum = dividend ^ leading;
{%- endif %}
{{- module.instances() }}
{%- if beat.count == 1 %}

  // After the message the data is zero, so the sum is the parity.
  assign out_valid = valid_q;
{%- if cx.spec.non_systematic %}
  assign out_data = sum;
{%- else if cx.has_late_parity() %}
  assign {out_data, out_is_late, out_late_data} = {data, parity_q, sum};
{%- else %}
  assign out_data = parity_q ? sum : data;
{%- endif %}
{%- endif %}
{{- module.end() }}
