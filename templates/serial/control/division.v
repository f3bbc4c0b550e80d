{# The states that turn a non-systematic codeword into its message. The signals are those of control.v. #}
      // ---- The message is the codeword over the generator. Horner's rule at a root leaves, as its partial
      //      sums, the quotient by that root's factor. They replace the word, once for each root.
      DIVISION_START: begin
        index_d = {{ index.zero() }};
        point_d = FIRST_ROOT;
        state_d = DIVISOR;
      end
      DIVISOR: begin
        {operation, operand, factor} = {LOAD, ZERO, POINT};
        rewind = 1'b1;
        state_d = DIVIDE;
      end
      DIVIDE: begin
        {operation, operand} = {MULTIPLY, SYMBOL};
        state_d = DIVIDE_STORE;
      end
      DIVIDE_STORE: begin
        if (settled) begin
          replace = 1'b1;
          advance = 1'b1;
          state_d = DIVIDE;
          if (horner_ends) begin
            index_d = index_q + {{ index.one() }};
            point_d = next_point;
            state_d = index_q == LAST_SYNDROME ? DONE : DIVISOR;
          end
        end
      end
