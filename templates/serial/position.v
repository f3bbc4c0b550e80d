{#- The one pointer into the buffer, and what the code's shape makes of the place that it is at.
    Ports: restart, next_symbol, concludes, last_place    from the framer
      rewind, advance -> horner_ends, search_ends, punctured,
        first_extension, second_extension                 with the control
      place_q, way_q, first_way, last_way                 to all -#}
{%- let place = cx.place() -%}
{%- let way = cx.way() -%}
{%- let code = spec.code() -%}
{%- let interleaves = spec.interleave > 1 -%}
// The position in the buffer. The framer moves it through the block, and the control through a codeword.
{%- if interleaves %}
// Its way is the codeword, and its place the symbol within that.
{%- endif %}
{%- if code.gap() > 0 %}
// The control starts at the parity and wraps around to the message. That is a cyclic shift of the
// codeword, in which the trailing zeros lead, so that they can be left out.
{%- endif %}
{{ module }}
  localparam {{ place.named("FIRST") }} = {{ place.decimal(*cx.numbers.first_place) }}, LAST = {{ place.decimal(*cx.numbers.last_place) }};  // the terms of highest and of lowest degree
  assign horner_ends = place_q == LAST;
{%- if spec.variable_length && code.puncture() > 0 %}
  assign search_ends = place_q == last_place + {{ place.decimal(code.puncture()) }};
  assign punctured = place_q > last_place;
{%- else if spec.variable_length %}
  assign search_ends = place_q == last_place;
{%- else %}
  assign search_ends = horner_ends;
{%- if code.puncture() > 0 %}
  assign punctured = place_q >= {{ place.decimal(code.n()) }};
{%- endif %}
{%- endif %}
{%- if code.extend() > 0 %}
  assign first_extension = place_q == {{ place.decimal(cx.numbers.last_place + 1) }};
{%- endif %}
{%- if code.extend() > 1 %}
  assign second_extension = place_q == {{ place.decimal(cx.numbers.last_place + 2) }};
{%- endif %}
{%- if module.has("first_way") %}
  assign first_way = way_q == {{ way.zero() }};
{%- endif %}
{%- if interleaves %}
  assign last_way = way_q == {{ way.decimal(spec.interleave - 1) }};
{%- endif %}

  always @(posedge clk) begin
{%- if interleaves %}
    if (next_symbol || concludes) way_q <= last_way ? {{ way.zero() }} : way_q + {{ way.one() }};
    if (advance || (next_symbol && last_way)) place_q <= place_q + {{ place.one() }};
{%- else %}
    if (advance || next_symbol) place_q <= place_q + {{ place.one() }};
{%- endif %}
{%- if code.gap() > 0 %}
    if (advance && place_q == {{ place.decimal(cx.numbers.places - 1) }}) place_q <= {{ place.zero() }};
{%- endif %}
    if (rewind) place_q <= FIRST;
    if (restart) place_q <= {{ place.zero() }};
{%- if interleaves %}
    if (restart) way_q <= {{ way.zero() }};
{%- endif %}
  end
{{- module.end() }}
