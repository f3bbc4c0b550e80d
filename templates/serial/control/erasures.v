{# The states that put the erasures into the locator. The signals are those of control.v. #}
      // ---- The erasures. Each takes a step, which gives the locator a root at its point z:
      //      delta[i] becomes z * delta[i + 1] + delta[i].
      ERASURE_FETCH: begin
        {operation, operand, factor} = {LOAD, ZERO, POINT};
        state_d = ERASURE_TEST;
      end
      ERASURE_TEST: begin
        if (!is_erasure) state_d = ERASURE_NEXT;
        else if (steps_used) state_d = DONE;  // more erasures than syndromes
        else begin
          step_d = step_q + {{ step.one() }};
          index_d = TOP;
          state_d = ERASURE_MULTIPLY;
        end
      end
      ERASURE_MULTIPLY: begin
        {operation, operand} = {MULTIPLY, DELTA};
{%- if extend > 0 %}
        if (first_extension) operation = LOAD;  // its z is 0
{%- endif %}
{%- if extend > 1 %}
        if (second_extension) operation = HOLD;  // its z is infinite, so only delta[i + 1] counts
{%- endif %}
        state_d = ERASURE_STORE;
      end
      ERASURE_STORE: begin
        store = 1'b1;
        {operation, operand} = {LOAD, DELTA};
        renew_delta = at_bottom;
        if (!at_bottom) index_d = index_q - {{ index.one() }};
        state_d = at_bottom ? ERASURE_NEXT : ERASURE_MULTIPLY;
      end
      ERASURE_NEXT: begin
        advance = 1'b1;
        point_d = next_point;
        state_d = {% if extend > 0 %}last_extension{% else %}search_ends{% endif %} ? SOLVER_STEP : ERASURE_FETCH;
      end
