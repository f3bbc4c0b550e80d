{%- let (into, out) = core.word_ports() %}
  initial begin
    board.draw_blocks();
    while (board.due.size() > 0) begin
      logic [$bits({{ into }})-1:0] symbols;
      logic [$bits({{ into }})/M-1:0] flags;
      for (int i = 0; i < $bits(flags); i++) begin
        automatic sent_t next = board.sent.pop_front();
        symbols[i*M+:M] = next.symbol;
        flags[i] = next.erased;
      end
      {{ into }} = symbols;
{%- if core.ports.has("erased") %}
      erased = flags;
{%- endif %}
{%- if core.ports.has("clk") %}
      repeat (2 * LATENCY) #5 clk = !clk;
{%- endif %}
      #1;
      for (int i = 0; i < $bits({{ out }}) / M; i++)
{%- if core.decodes %}
        void'(board.check(decoded[i*M+:M], failed, 32'(corrected)));
{%- else %}
        void'(board.check(codeword[i*M+:M], 0, 0));
{%- endif %}
    end
    board.report();
    passed = 1;
  end
