{# The states of the Chien search. The signals are those of control.v. #}
      // ---- The Chien search: the locator's value at the point of each symbol, until all roots are found.
      CHIEN_START: begin
        {operation, operand, factor} = {LOAD, ZERO, POINT};
        index_d = LOCATOR_TOP;
        state_d = found ? {% if spec.divides_output() %}DIVISION_START{% else %}DONE{% endif %} : CHIEN;
      end
      CHIEN: begin
        {operation, operand} = {MULTIPLY, DELTA};
        index_d = index_q - {{ index.one() }};
        if (index_q == LOCATOR_BOTTOM) state_d = CHIEN_TEST;
      end
      CHIEN_TEST: begin
        if (settled) state_d = is_zero ? EVALUATOR : CHIEN_NEXT;
      end
      CHIEN_NEXT: begin
        advance = 1'b1;
        point_d = next_point;
        state_d = search_ends ? {% if extend > 0 %}RECHECK_START{% else if spec.divides_output() %}DIVISION_START{% else %}DONE{% endif %} : CHIEN_START;
      end
