{# The states that take the syndromes, and set up the solver. The signals are those of control.v. #}
      // ---- The syndromes: the word's value at each root of the generator.
      CLEAR: begin  // a row of zeros, which will be the first theta
        store = 1'b1;
        renew_delta = at_bottom;
        if (at_bottom) state_d = SYNDROME_START;
        else index_d = index_q - {{ index.one() }};
      end
      SYNDROME_START: begin
        {operation, operand, factor} = {LOAD, ZERO, POINT};
        rewind = 1'b1;
        state_d = SYNDROME;
      end
      SYNDROME: begin
        {operation, operand} = {MULTIPLY, SYMBOL};
        advance = 1'b1;
        if (horner_ends) state_d = {% if extend > 0 %}EXTENSION{% else %}SYNDROME_STORE{% endif %};
      end
      SYNDROME_STORE: begin
        store = 1'b1;
        {operation, operand} = {LOAD, ZERO};
        index_d = index_q + {{ index.one() }};
        point_d = next_point;
        state_d = index_q == LAST_SYNDROME ? ZEROS_STORE : SYNDROME_START;
      end
      ZEROS_STORE: begin
        if (index_q == TOP) begin
          {operation, operand} = {LOAD, ONE};
          state_d = ONE_STORE;
        end else begin
          store = 1'b1;
          index_d = index_q + {{ index.one() }};
        end
      end
      ONE_STORE: begin
        {store, renew_delta, renew_theta} = 3'b111;
        index_d = {{ index.zero() }};
{%- if numbers.erases %}
        rewind = 1'b1;
        point_d = FIRST_POINT;
        state_d = ERASURE_FETCH;
{%- else %}
        state_d = SOLVER_STEP;
{%- endif %}
      end
