{#- Takes a block in, has each of its codewords decoded, and sends it out.
    Ports: the handshake, tlast, tid and stat_start of both streams, and cfg_parity;
      place, last_way, first_way -> restart, next_symbol                  with the position
      receiving, padding                                                  to the buffer
      done, found -> decode, parity_q                                     with the control
      idle, concludes, word_failed                                        to the status
      last_place_q                                                        with a run-time length -#}
{%- let place = cx.place() -%}
{%- let parity = cx.steps() -%}
{%- let interleaves = spec.interleave > 1 -%}
{%- let punctures = spec.code.puncture() > 0 -%}
// Takes a block into the buffer, has it decoded, and sends it. After an early tlast it fills the
{%- if spec.variable_length %}
// buffer with zeros. They multiply a codeword by a power of x, which leaves it a codeword.
{%- else %}
// buffer with zeros, and the block fails.
{%- endif %}
{%- if punctures %}
// It also puts zeros in the places of the punctured symbols.
{%- endif %}
{{ module }}
  localparam [2:0] IDLE = 3'd0, RECEIVE = 3'd1, PAD = 3'd2, DECODE = 3'd3, FETCH = 3'd4, SEND = 3'd5;
  reg [2:0] state_q;
  reg spoiled_q;  // the block is wrongly framed, so it fails without being decoded
{%- if spec.strict_tlast %}
  reg discarding_q;  // a block has reached its full length, and its tlast has not come
{%- endif %}
{%- if spec.variable_parity %}

  localparam {{ parity.named("MOST_PARITY") }} = {{ parity.decimal(spec.code.r()) }};
{%- if (spec.code.r() + 1).is_power_of_two() %}
  wire wants_most = cfg_parity == {{ parity.zero() }};
{%- else %}
  wire wants_most = cfg_parity == {{ parity.zero() }} || cfg_parity > MOST_PARITY;
{%- endif %}
  wire {{ place.named("parity_places") }} = {{ parity.resize("parity_q", *place) }};
{%- else if spec.variable_length %}

  wire {{ place.named("parity_places") }} = {{ place.decimal(spec.code.r()) }};
{%- endif %}

  // Where the position stands in the block.
  localparam {{ place.named("LAST_RECEIVED") }} = {{ place.decimal(spec.code.n() - 1) }};
{%- if punctures %}
  localparam {{ place.named("LAST_PUNCTURED") }} = {{ place.decimal(cx.numbers.places - 1) }};
{%- endif %}
{%- if !spec.variable_length %}
  localparam {{ place.named("LAST_SENT") }} = {{ place.decimal(spec.kept_symbols() - 1) }};
{%- endif %}
{%- if cx.minds_first_beat() %}
  wire block_starts = place == {{ place.zero() }}{% if interleaves %} && first_way{% endif %};
{%- endif %}
  wire input_ends = place == LAST_RECEIVED{% if interleaves %} && last_way{% endif %};
{%- if punctures %}
  wire buffer_ends = place == LAST_PUNCTURED{% if interleaves %} && last_way{% endif %};
{%- else %}
  wire buffer_ends = input_ends;
{%- endif %}
{%- if !spec.variable_length %}
  wire output_ends = place == LAST_SENT{% if interleaves %} && last_way{% endif %};
{%- else if spec.keep_parity %}
  wire output_ends = place == last_place_q{% if interleaves %} && last_way{% endif %};
{%- else %}
  wire output_ends = place == last_place_q - parity_places{% if interleaves %} && last_way{% endif %};
{%- endif %}

  assign s_axis_tready = state_q == RECEIVE;
  assign m_axis_tvalid = state_q == SEND;
  assign m_axis_tlast = output_ends;
{%- if spec.mark_start %}
  assign stat_start = block_starts;
{%- endif %}

  assign idle = state_q == IDLE;
  assign receiving = s_axis_tready && s_axis_tvalid{% if spec.strict_tlast %} && !discarding_q{% endif %};
  assign padding = state_q == PAD;
  assign decode = state_q == DECODE && !spoiled_q;
  assign concludes = state_q == DECODE && (spoiled_q || done);
  assign word_failed = spoiled_q || !found;

  wire decoding_ends = concludes{% if interleaves %} && last_way{% endif %};
  assign restart = idle || decoding_ends;
  assign next_symbol = receiving || padding || (m_axis_tvalid && m_axis_tready);

  always @(posedge clk) begin
    case (state_q)
      IDLE: state_q <= RECEIVE;
      RECEIVE: if (receiving && (input_ends || s_axis_tlast)) state_q <= buffer_ends ? DECODE : PAD;
      PAD: if (buffer_ends) state_q <= DECODE;
      DECODE: if (decoding_ends) state_q <= FETCH;
      FETCH: state_q <= SEND;
      SEND: if (m_axis_tready) state_q <= output_ends ? IDLE : FETCH;
      default: state_q <= IDLE;
    endcase
    if (rst) state_q <= IDLE;
  end

  // Each beat counts as the block's last, until another follows it.
  always @(posedge clk) begin
    if (receiving) begin
{%- if spec.variable_length %}
      last_place_q <= place;
{%- if interleaves %}
      spoiled_q <= !last_way{% if spec.strict_tlast %} || !s_axis_tlast{% endif %};
{%- else %}
      spoiled_q <= {% if spec.strict_tlast %}!s_axis_tlast{% else %}1'b0{% endif %};
{%- endif %}
{%- else %}
      spoiled_q <= !input_ends{% if spec.strict_tlast %} || !s_axis_tlast{% endif %};
{%- endif %}
{%- if spec.id_bits > 0 %}
      if (block_starts) m_axis_tid <= s_axis_tid;
{%- endif %}
{%- if spec.variable_parity %}
      if (block_starts) parity_q <= wants_most ? MOST_PARITY : cfg_parity;
{%- endif %}
    end
{%- if spec.variable_length %}
    // A block without a message grows to the least length.
    if (padding && last_place_q < parity_places) begin
      last_place_q <= parity_places;
      spoiled_q <= 1'b1;
    end
{%- endif %}
{%- if spec.strict_tlast %}
    if (s_axis_tready && s_axis_tvalid) discarding_q <= (discarding_q || input_ends) && !s_axis_tlast;
    if (rst) discarding_q <= 1'b0;
{%- endif %}
  end
{{- module.end() }}
