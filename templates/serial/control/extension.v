{# The states for the extension symbols. The signals are those of control.v. #}
      // ---- The extension. Its first symbol is added to the last syndrome{% if extend > 1 %}, and its second to the first{% endif %}.
      //      The search cannot reach it, so the syndromes are then taken again: what is left of one
      //      is the error in its extension symbol, and of any other nothing may be left.
      EXTENSION: begin
        {operation, operand} = {ADD, extension_belongs ? SYMBOL : ZERO};
        if (extension_belongs || last_extension) state_d = rechecking_q ? RECHECK : SYNDROME_STORE;
        else advance = 1'b1;
      end
      RECHECK_START: begin
        rechecking_d = 1'b1;
        index_d = {{ index.zero() }};
        point_d = FIRST_ROOT;
        state_d = SYNDROME_START;
      end
      RECHECK: begin
        if (settled) begin
          index_d = index_q + {{ index.one() }};
          point_d = next_point;
          state_d = index_q == LAST_SYNDROME ? DONE : SYNDROME_START;
          if (extension_belongs) begin
            correct = !is_zero;
            if (!is_zero{% if numbers.erases %} || is_erasure{% endif %}) slack_d = slack_q + root_cost;
          end else if (!is_zero) begin
            slack_d = {{ slack.zero() }};  // so that the word fails
            state_d = DONE;
          end
        end
      end
