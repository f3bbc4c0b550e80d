{# The codes of the commands that the control gives and the arithmetic obeys. It has no signals. #}
  // An operation: the sum stays, becomes the operand,{% if spec.code.extend() > 0 %} gains it,{% endif %} or becomes sum * factor + operand.
  localparam [1:0] HOLD = 2'd0, LOAD = 2'd1, MULTIPLY = 2'd2{% if spec.code.extend() > 0 %}, ADD = 2'd3{% endif %};
  // An operand: a constant, the buffer's symbol at the position, or the term of a row at the index.
  localparam [2:0] ZERO = 3'd0, ONE = 3'd1, SYMBOL = 3'd2, SPARE = 3'd4, DELTA = 3'd5, THETA = 3'd6;
  // The next factor: the same, the control's point, the sum before this operation, or its own square.
  localparam [1:0] SAME = 2'd0, POINT = 2'd1, SUM = 2'd2, SQUARE = 2'd3;
