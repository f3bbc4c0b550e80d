// The beats that have left the gearbox's FIFO, then the start of another, which the next entry completes.
{{ module }}
  reg {{ all.named("lanes_q") }};
  wire {{ all.named("later") }} = {{ later }};  // once a beat has been sent
  assign out = {{ all.part("lanes_q", low.clone()) }};

  always @(posedge clk) begin
    if (moves) {{ all.part("lanes_q", low.clone()) }} <= (load ? {{ all.part("next", low.clone()) }} : {{ beat.zero() }}) | (sent ? {{ all.part("later", low.clone()) }} : out);
    if (rst) {{ all.part("lanes_q", low.clone()) }} <= {{ beat.zero() }};
{%- if !high.is_empty() %}
    // These lanes are loaded before they are used, so their flip-flops' reset is free to give the zeros.
    if (moves) {{ all.part("lanes_q", high.clone()) }} <= load ? {{ all.part("next", high.clone()) }} : {{ all.part("later", high.clone()) }};
{%- endif %}
  end
{{- module.end() }}
