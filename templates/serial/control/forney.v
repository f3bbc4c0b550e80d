{# The states that find an error's value. The signals are those of control.v. #}
      // ---- Forney's formula, at a root z. The sum is zero, and the index is just below the locator.
      EVALUATOR: begin
        {operation, operand} = {MULTIPLY, DELTA};
        if (at_bottom) state_d = POWER;
        else index_d = index_q - {{ index.one() }};
      end
      POWER: begin  // times z^EXPONENT; after a square for each bit, the factor is z again
        factor = SQUARE;
        if (EXPONENT[bit_q]) operation = MULTIPLY;
        bit_d = bit_q + {{ bit.one() }};
        if (last_bit) state_d = NUMERATOR_STORE;
      end
      NUMERATOR_STORE: begin
        store = 1'b1;
        {operation, operand} = {LOAD, ZERO};
        index_d = LOCATOR_TOP;
        state_d = DERIVATIVE;
      end
      DERIVATIVE: begin  // times z, which is the locator's odd terms
        {operation, operand} = {MULTIPLY, is_odd_term ? DELTA : ZERO};
        index_d = index_q - {{ index.one() }};
        if (index_q == LOCATOR_BOTTOM) begin
          index_d = {{ index.zero() }};
          state_d = NUMERATOR_LOAD;
        end
      end
      NUMERATOR_LOAD: begin
        {operation, operand, factor} = {LOAD, SPARE, SUM};
        state_d = ERROR_VALUE;
      end
      ERROR_VALUE: begin  // a division, as in QUOTIENT
        factor = SQUARE;
        if (!first_bit) operation = MULTIPLY;
        bit_d = bit_q + {{ bit.one() }};
        if (last_bit) state_d = CORRECT;
      end
      CORRECT: begin
        if (settled) begin
{%- if spec.erasures %}
          correct = !is_zero{% if spec.code.puncture() > 0 %} && !punctured{% endif %};  // an erased symbol may have been right
{%- else if spec.code.puncture() > 0 %}
          correct = !punctured;
{%- else %}
          correct = 1'b1;
{%- endif %}
          slack_d = slack_q + root_cost;
          state_d = CHIEN_NEXT;
        end
      end
