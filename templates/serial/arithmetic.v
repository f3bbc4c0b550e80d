{#- The one multiplier, its two registers, and the RAM of the polynomials.
    Ports: operation, operand, factor, index, store, renew_delta, renew_theta, point   from the control
      symbol                                                                           from the buffer
      sum_q, is_zero, settled
    Wires: term from the RAM, product from the multiplier, square from the squarer. -#}
{%- let symbol = cx.symbol() -%}
// All arithmetic, as steps of Horner's rule. A command is carried out in the clock after it is given,
// when the RAMs have delivered its operand.
//
// The RAM has three rows: the polynomials delta and theta, and a spare row that takes every store.
// A new polynomial is built there, and then the rows trade names, so nothing is ever copied.
{{ module }}
{%- include "serial/commands.v" %}

  reg [1:0] delta_row_q, theta_row_q;
  wire [1:0] spare_row = delta_row_q ^ theta_row_q;  // the rows are 1, 2 and 3
  always @(posedge clk) begin
    if (renew_delta) delta_row_q <= spare_row;
    if (renew_theta) theta_row_q <= delta_row_q;
    if (rst) {delta_row_q, theta_row_q} <= {2'd1, 2'd2};
  end

  wire read = operand == DELTA || operand == THETA || operand == SPARE;
  wire [1:0] row = operand == DELTA ? delta_row_q : operand == THETA ? theta_row_q : spare_row;

  // The command, a clock later.
  reg [1:0] operation_q, next_factor_q;
  reg [2:0] operand_q;
  reg store_q;
  reg {{ cx.term_address() }} store_address_q;
  always @(posedge clk) begin
    operation_q <= operation;
    operand_q <= operand;
    next_factor_q <= factor;
    store_q <= store;
    store_address_q <= {spare_row, index};
  end

  reg {{ symbol }} factor_q, addend;
{{- module.instances() }}

  always @* begin
    case (operand_q)
      ZERO: addend = {{ symbol.zero() }};
      ONE: addend = {{ symbol.one() }};
      SYMBOL: addend = symbol;
      default: addend = term;
    endcase
  end

  always @(posedge clk) begin
    case (operation_q)
      LOAD: sum_q <= addend;
      MULTIPLY: sum_q <= product ^ addend;
{%- if spec.code.extend() > 0 %}
      ADD: sum_q <= sum_q ^ addend;
{%- endif %}
      default: ;
    endcase
    case (next_factor_q)
      SAME: ;
      POINT: factor_q <= point;
      SUM: factor_q <= sum_q;
      SQUARE: factor_q <= square;
    endcase
  end

  assign settled = operation_q == HOLD;
  assign is_zero = sum_q == {{ symbol.zero() }};
{{- module.end() }}
