{#- The state machine that decodes one codeword. Each phase has its states in a file of control/.
    Ports: decode, parity -> done, found                                       with the framer
      horner_ends, search_ends, punctured, first_extension,
        second_extension -> rewind, advance                                    with the position
      erased -> correct, replace                                               with the buffer
      is_zero, settled -> operation, operand, factor, store,
        renew_delta, renew_theta, index_q, point_q                             with the arithmetic
    Wires: next_point, which is point_q times the ratio of two neighbouring roots. -#}
{%- let numbers = cx.numbers -%}
{%- let (symbol, index, bit) = (cx.symbol(), cx.index(), cx.bit()) -%}
{%- let (step, slack) = (cx.steps(), cx.slack()) -%}
{%- let extend = spec.code.extend() -%}
// Decodes the codeword at the position: syndromes,{% if numbers.erases %} erasures,{% endif %} Berlekamp-Massey, Chien search and Forney.
//
// The solver is the reformulated one of Sarwate and Shanbhag, with division. Delta starts as the
// syndromes, then zeros, then a 1. Each step moves it down a place, so that its lowest term is always
// the next discrepancy. In the end it is the evaluator, with the locator above it.
{{ module }}
{%- include "serial/commands.v" %}

  // The states. The first octal digit is the phase.
  localparam [5:0]
      IDLE = 6'o00,
      CLEAR = 6'o10, SYNDROME_START = 6'o11, SYNDROME = 6'o12, SYNDROME_STORE = 6'o13,
      ZEROS_STORE = 6'o14, ONE_STORE = 6'o15,
{%- if numbers.erases %}
      ERASURE_FETCH = 6'o20, ERASURE_TEST = 6'o21, ERASURE_MULTIPLY = 6'o22, ERASURE_STORE = 6'o23,
      ERASURE_NEXT = 6'o24,
{%- endif %}
      SOLVER_STEP = 6'o30, DISCREPANCY = 6'o31, LENGTH = 6'o32, QUOTIENT = 6'o33,
      UPDATE_START = 6'o34, UPDATE_STORE = 6'o35, UPDATE_MULTIPLY = 6'o36,
      CHIEN_START = 6'o40, CHIEN = 6'o41, CHIEN_TEST = 6'o42, CHIEN_NEXT = 6'o43,
      EVALUATOR = 6'o50, POWER = 6'o51, NUMERATOR_STORE = 6'o52, DERIVATIVE = 6'o53,
      NUMERATOR_LOAD = 6'o54, ERROR_VALUE = 6'o55, CORRECT = 6'o56,
{%- if extend > 0 %}
      EXTENSION = 6'o60, RECHECK_START = 6'o61, RECHECK = 6'o62,
{%- else if spec.divides_output() %}
      DIVISION_START = 6'o60, DIVISOR = 6'o61, DIVIDE = 6'o62, DIVIDE_STORE = 6'o63,
{%- endif %}
      DONE = 6'o70;

  // Indices of delta: as the solver starts, and as it ends.
  localparam {{ index.named("LAST_SYNDROME") }} = {{ index.decimal(numbers.syndromes - 1) }}, TOP = {{ index.decimal(numbers.top()) }};
  localparam {{ index.named("LOCATOR_BOTTOM") }} = {{ index.decimal(*numbers.capacity) }}, LOCATOR_TOP = {{ index.decimal(2 * numbers.capacity) }};

  // A symbol of degree d has the point z = alpha^{% if spec.code.spacing() == 1 %}-d{% else %}(-{{ spec.code.spacing() }} * d){% endif %}. If that is a root of the locator,
  // the symbol's error is z^EXPONENT * evaluator(z) / (the locator's odd terms at z).
  localparam {{ symbol }} FIRST_ROOT = {{ symbol.hex(*numbers.first_root) }};  // that of the first syndrome
  localparam {{ symbol }} FIRST_POINT = {{ symbol.hex(*numbers.first_point) }};  // that of the highest degree
  localparam {{ symbol }} EXPONENT = {{ symbol.decimal(*numbers.exponent) }};

  reg [5:0] state_q, state_d;
  reg {{ index.named("index_d") }};
  reg {{ symbol }} point_d;
  reg {{ bit.named("bit_q") }}, bit_d;  // of an exponent
  reg {{ step.named("step_q") }}, step_d;  // the syndromes that have been used up
  reg lengthens_q, lengthens_d;  // this step makes the locator longer
{%- if extend > 0 %}
  reg rechecking_q, rechecking_d;  // the syndromes are those of the corrected word
{%- endif %}

  // The slack is the steps so far{% if numbers.erases %} plus the erasures{% endif %}, less twice the locator's length. It has a sign.
  // The search gives back what each root has cost, so it equals the steps once all roots are found.
  reg {{ slack }} slack_q, slack_d;
  wire overdrawn = {{ slack.item("slack_q", slack.top()) }};
{%- if spec.variable_parity %}
  wire steps_used = step_q == parity;
  assign found = slack_q == {1'b0, parity};
{%- else %}
  localparam {{ step.named("STEPS") }} = {{ step.decimal(*numbers.syndromes) }};  // one for each syndrome
  wire steps_used = step_q == STEPS;
  assign found = slack_q == {1'b0, STEPS};
{%- endif %}
  assign done = state_q == DONE;

  wire at_bottom = index_q == {{ index.zero() }};
  wire is_odd_term = {{ index.item("index_q", 0) }} != {{ index.item("LOCATOR_BOTTOM", 0) }};
  wire first_bit = bit_q == {{ bit.zero() }};
  wire last_bit = bit_q == {{ bit.decimal(spec.code.m() - 1) }};
{%- if numbers.erases %}
  wire is_erasure = {% if !spec.erasures %}punctured{% else if spec.code.puncture() > 0 %}erased || punctured{% else %}erased{% endif %};
  wire {{ slack }} root_cost = is_erasure ? {{ slack.decimal(1) }} : {{ slack.decimal(2) }};  // in syndromes
{%- else %}
  wire {{ slack }} root_cost = {{ slack.decimal(2) }};  // an error takes two syndromes
{%- endif %}
{%- if extend == 1 %}
  wire last_extension = first_extension;
  wire extension_belongs = index_q == LAST_SYNDROME;
{%- else if extend == 2 %}
  wire last_extension = second_extension;
  wire extension_belongs = first_extension ? index_q == LAST_SYNDROME : at_bottom;
{%- endif %}
{{- module.instances() }}

  always @* begin
    state_d = state_q;
    index_d = index_q;
    point_d = point_q;
    bit_d = {{ bit.zero() }};
    step_d = step_q;
    slack_d = slack_q;
    lengthens_d = lengthens_q;
{%- if extend > 0 %}
    rechecking_d = rechecking_q;
{%- endif %}
    {operation, operand, factor} = {HOLD, ZERO, SAME};
    {store, renew_delta, renew_theta, rewind, advance, correct} = 6'd0;
{%- if spec.divides_output() %}
    replace = 1'b0;
{%- endif %}

    case (state_q)
      IDLE: begin
        {operation, operand} = {LOAD, ZERO};
        index_d = TOP;
        point_d = FIRST_ROOT;
        step_d = {{ step.zero() }};
        slack_d = {{ slack.zero() }};
{%- if extend > 0 %}
        rechecking_d = 1'b0;
{%- endif %}
        if (decode) state_d = CLEAR;
      end
{% include "serial/control/syndromes.v" %}
{%- if numbers.erases %}
{% include "serial/control/erasures.v" %}
{%- endif %}
{% include "serial/control/solver.v" %}
{% include "serial/control/chien.v" %}
{% include "serial/control/forney.v" %}
{%- if extend > 0 %}
{% include "serial/control/extension.v" %}
{%- else if spec.divides_output() %}
{% include "serial/control/division.v" %}
{%- endif %}

      DONE: state_d = IDLE;
      default: state_d = IDLE;
    endcase
  end

  always @(posedge clk) begin
    state_q <= state_d;
    index_q <= index_d;
    point_q <= point_d;
    bit_q <= bit_d;
    step_q <= step_d;
    slack_q <= slack_d;
    lengthens_q <= lengthens_d;
{%- if extend > 0 %}
    rechecking_q <= rechecking_d;
{%- endif %}
    if (rst) state_q <= IDLE;
  end
{{- module.end() }}
