{# The states of the key-equation solver. The signals are those of control.v. #}
      // ---- Berlekamp-Massey, a step for each syndrome{% if numbers.erases %} that is left{% endif %}. With the quotient
      //      q = delta[0] / theta[0], delta[i] becomes delta[i + 1] + q * theta[i + 1].
      //      While theta is zero, so is q: before the first error, any locator of its length will do.
      SOLVER_STEP: begin
        {operation, operand} = {LOAD, THETA};
        rewind = 1'b1;
        point_d = FIRST_POINT;
        if (steps_used) state_d = overdrawn ? DONE : CHIEN_START;
        else state_d = DISCREPANCY;
      end
      DISCREPANCY: begin
        {operation, operand, factor} = {LOAD, DELTA, SUM};
        step_d = step_q + {{ step.one() }};
        state_d = LENGTH;
      end
      LENGTH: begin
        if (settled) begin
          lengthens_d = !is_zero && !overdrawn;
          slack_d = lengthens_d ? ~slack_q : slack_q + {{ slack.one() }};
          state_d = QUOTIENT;
{%- if extend > 0 %}
          // The first extension symbol is in the last syndrome alone. If there is slack for an
          // error in it, that is the discrepancy. Its z is 0, so delta stays where it is.
          if (lengthens_d && steps_used && slack_q != {{ slack.zero() }}) begin
            slack_d = slack_q - {{ slack.one() }};
            state_d = SOLVER_STEP;
          end
{%- endif %}
        end
      end
      QUOTIENT: begin  // 1/x is x^2 * x^4 * x^8 and so on
        factor = SQUARE;
        if (!first_bit) operation = MULTIPLY;
        bit_d = bit_q + {{ bit.one() }};
        if (last_bit) state_d = UPDATE_START;
      end
      UPDATE_START: begin
        {operation, operand, factor} = {LOAD, ZERO, SUM};
        index_d = TOP;
        state_d = UPDATE_STORE;
      end
      UPDATE_STORE: begin
        store = 1'b1;
        {operation, operand} = {LOAD, THETA};
        renew_delta = at_bottom;
        renew_theta = at_bottom && lengthens_q;
        state_d = at_bottom ? SOLVER_STEP : UPDATE_MULTIPLY;
      end
      UPDATE_MULTIPLY: begin
        {operation, operand} = {MULTIPLY, DELTA};
        index_d = index_q - {{ index.one() }};
        state_d = UPDATE_STORE;
      end
