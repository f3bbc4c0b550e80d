{#- In:     clk, rst, run, will_run, in_valid, in_last, in_data, [in_keep], and the beat's other fields
    Out:    out_sending, out_last_sent, out_last, out_wrong, out_odd, [out_keep], and those fields
    Wires:  step, coded_data, given_data, in_odd, given_odd, gathered_valid, gathered_last, checked_valid,
            checked_last, checked_x for each field x, kept, full, beats_step -#}
// Checker. It encodes each decoded block once more: a codeword comes out as it went in.
// The parity's beats end here, unless the port wants them.
{{ module }}
{{- module.instances() }}
  assign step = run && in_valid;
  assign beats_step = run && checked_valid;

  // A parity bit protects each symbol from here to the port. The comparison alone would not,
  // since synthesis may merge the registers on its two sides.
  wire {{ lanes.named("differs") }};
{%- if lanes.count == 1 %}
  assign in_odd = ^in_data;
  assign differs = given_data != coded_data || ^{given_data, given_odd};
{%- else %}
  genvar lane;
  generate
    for (lane = 0; lane < {{ lanes.count }}; lane = lane + 1) begin : lanes
      wire [M-1:0] given = given_data[lane*M+:M];
      assign in_odd[lane] = ^in_data[lane*M+:M];
      assign differs[lane] = given != coded_data[lane*M+:M] || ^{given, given_odd[lane]};
    end
  endgenerate
  wire unused_keep = ^in_keep;  // the counter knows the lanes in use
{%- endif %}

  reg {{ lanes.named("differs_q") }};
{%- if tail < lanes.count %}
  localparam {{ lanes }} LAST_LANES = {{ lanes.low_bits(*tail) }};  // those of a block's last beat
  wire {{ lanes }} wrong_lanes = gathered_last ? differs_q & LAST_LANES : differs_q;
{%- else %}
  wire {{ lanes.named("wrong_lanes") }} = differs_q;
{%- endif %}
{%- if words.count == 1 %}
  wire wrong_now = |wrong_lanes;
{%- else %}

  // A flag for each codeword, from the one in the beat's lane 0 up.
  wire {{ words }} wrong_now;
{%- for word in 0..words.count %}
{%- if word < lanes.count %}
  assign wrong_now[{{ word }}] = |{{ self.lanes_of(*word) }};
{%- else %}
  assign wrong_now[{{ word }}] = 1'b0;
{%- endif %}
{%- endfor %}
{%- endif %}
  reg {{ words.named("wrong_words_q") }};
  reg first_q;
  always @(posedge clk) begin
    if (run) differs_q <= differs;
    if (run && gathered_valid) begin
      wrong_words_q <= wrong_now | (first_q ? {{ words.zero() }} : {{ for_next_beat }});
      first_q <= gathered_last;
    end
    if (rst) first_q <= 1'b1;
  end

  // A codeword that the decoder has failed need not be one.
  wire {{ words.named("unflagged") }} = {{ by_codeword }} & ~checked_failed;
  assign out_last = checked_valid && checked_last;
  assign out_wrong = checked_valid && (checked_last != full || (checked_last && |unflagged));
  assign out_sending = checked_valid && {{ lanes.item("kept", 0) }};
{%- if lanes.count > 1 %}
  assign out_keep = kept;
{%- endif %}
{%- for field in travelling.iter() %}
{%- let checked = format!("checked_{}", field.name) %}
{%- if lanes.count > 1 && Self::has_lanes(field) %}
  assign out_{{ field.name }} = {{ module.only_lanes(field.bus, "kept", &checked) }};
{%- else %}
  assign out_{{ field.name }} = {{ checked }};
{%- endif %}
{%- endfor %}
{{- module.end() }}
