{#- In:     clk, rst, moves, load, sent, next
    Out:    out -#}
// The beats that have left the gearbox's FIFO, then the start of another, which the next entry completes.
{{ module }}
  reg {{ all.named("lanes_q") }};
  wire {{ all.named("later") }} = {{ later }};  // once a beat has been sent
  assign out = lanes_q{{ low }};

  always @(posedge clk) begin
    if (moves) lanes_q{{ low }} <= (load ? next{{ low }} : {{ beat.zero() }}) | (sent ? later{{ low }} : out);
    if (rst) lanes_q{{ low }} <= {{ beat.zero() }};
{%- if let Some(high) = high %}
    // These lanes are loaded before they are used, so their flip-flops' reset is free to give the zeros.
    if (moves) lanes_q{{ high }} <= load ? next{{ high }} : later{{ high }};
{%- endif %}
  end
{{- module.end() }}
