package {{ spec.name }}_scoreboard;
  import {{ package }}::*;

  localparam bit ERASURES = {{ spec.erasures as u8 }};
  localparam bit VARIABLE_PARITY = {{ spec.variable_parity as u8 }};
  localparam bit PASSTHROUGH = {{ spec.passthrough() as u8 }};
  localparam bit PACKED = {{ spec.packed as u8 }};
  localparam bit NO_STALL = {{ spec.no_stall as u8 }};
  localparam int COUNTERS = {% if spec.histogram == 0 %}0{% else %}(ERASURES ? N - K : (N - K) / 2) + 2{% endif %};  // of the histogram

  // A symbol that goes into a core.
  typedef struct packed {
    bit [M-1:0] symbol;
    bit erased;
    bit last;  // its beat has tlast
    int parity;  // its block's cfg_parity
  } sent_t;

  // A symbol that must come out.
  typedef struct packed {
    bit [M-1:0] symbol;
    bit is_specified;  // the data of a failed codeword is not
    bit last;
    bit starts_block;
    bit ends_block;
    bit is_bad;  // its codeword failed
    bit [INTERLEAVE-1:0] failed;  // its block's verdict
    int corrected;
  } due_t;

  class scoreboard_t;
    sent_t sent[$];
    due_t due[$];
    int counted[int];  // the codewords for each counter of the histogram
    string core;
    bit decodes;
    int blocks, checked, corrected_blocks, failed_blocks;

    function new(string module_name, int is_decoder);
      core = module_name;
      decodes = is_decoder != 0;
      {checked, corrected_blocks, failed_blocks} = 0;
      if ($value$plusargs("blocks=%d", blocks) == 0) blocks = {{ blocks }};
      if (blocks < 1) $fatal(1, "FAIL: +blocks must be 1 or more");
    endfunction

    function void draw_blocks();
      // Packed blocks form one packet, so only the last has tlast.
      for (int i = 1; i <= blocks; i++) draw_block(!PACKED || i == blocks && !NO_STALL);
    endfunction

    function void draw_block(bit last);
      list_t message = {}, block, erased = {};
      bit is_erased[int];
      decoded_t wanted = new;
      // Each value of cfg_parity takes a process, so only a few are used.
      int r = VARIABLE_PARITY ? 1 + (N - K - 1) * $urandom_range(3) / 3 : N - K;
      int n = VARIABLE_LENGTH ? $urandom_range(N, r + 1) : N;
      int parity = VARIABLE_PARITY ? r : 0;

      is_erased.delete();
      repeat (INTERLEAVE * (n - r)) message.push_back($urandom_range(2 ** M - 1));
      block = encode(message, parity);
      if (decodes) begin
        // A quarter of the blocks get more damage than the code can take.
        int excess = $urandom_range(3) == 0 ? 2 : 0;
        for (int word = 0; word < INTERLEAVE; word++) begin
          int erasures = ERASURES ? $urandom_range(r) : 0;
          int errors = excess > 0 ? (r - erasures) / 2 + excess : $urandom_range((r - erasures) / 2);
          for (int i = 0; i < erasures + errors; i++) begin
            int position = $urandom_range(n - 1) * INTERLEAVE + word;
            block[position] ^= $urandom_range(2 ** M - 1, 1);
            if (i < erasures) erased.push_back(position);
          end
        end
        wanted = decode(block, erased, parity);
        if (COUNTERS > 0) count_codewords(block, wanted, parity);
      end else begin
        wanted.symbols = block;
        {wanted.failed, wanted.corrected} = 0;
        block = message;
        // Such an encoder takes a whole block, and ignores what stands in the parity's places.
        if (NO_STALL) repeat (INTERLEAVE * r) block.push_back($urandom_range(2 ** M - 1));
      end

      foreach (erased[i]) is_erased[erased[i]] = 1;
      for (int i = 0; i < block.size(); i++) begin
        sent_t next;
        next.symbol = M'(block[i]);
        next.erased = is_erased.exists(i) != 0;
        next.last = last && i == block.size() - 1;
        next.parity = parity;
        sent.push_back(next);
      end
      for (int i = 0; i < wanted.symbols.size(); i++) begin
        due_t next;
        next.symbol = M'(wanted.symbols[i]);
        next.is_bad = wanted.failed[i%INTERLEAVE];
        next.is_specified = PASSTHROUGH || !next.is_bad;
        next.starts_block = i == 0;
        next.ends_block = i == wanted.symbols.size() - 1;
        next.last = last && next.ends_block;
        next.failed = wanted.failed;
        next.corrected = wanted.corrected;
        due.push_back(next);
      end
    endfunction

    // The model gives one count for a block, so each codeword's is found from the corrected block.
    function void count_codewords(list_t received, decoded_t decoded, int parity);
      list_t nearest = decoded.symbols;
      if (nearest.size() < received.size()) nearest = encode(decoded.symbols, parity);
      for (int word = 0; word < INTERLEAVE; word++) begin
        int counter = 0;
        for (int i = word; i < received.size(); i += INTERLEAVE) if (nearest[i] != received[i]) counter++;
        if (1'(decoded.failed >> word)) counter = COUNTERS - 1;
        counted[counter] = due_in(counter) + 1;
      end
    endfunction

    function int due_in(int counter);
      return counted.exists(counter) != 0 ? counted[counter] : 0;
    endfunction

    function void compare(string what, logic [63:0] got, logic [63:0] wanted);
      if (got !== wanted)
        $fatal(1, "FAIL %s, block %0d: %s is %0d, but the model has %0d", core, checked + 1, what,
               got, wanted);
    endfunction

    // Checks the next symbol out. The verdict and the count are read with a block's last symbol.
    function due_t check(logic [M-1:0] symbol, logic [INTERLEAVE-1:0] failed, integer corrected);
      due_t wanted = due.pop_front();
      if (wanted.is_specified) compare("a symbol", 64'(symbol), 64'(wanted.symbol));
      if (wanted.ends_block) begin
        compare("the verdict", 64'(failed), 64'(wanted.failed));
        compare("the count of corrections", 64'(corrected), 64'(wanted.corrected));
        checked++;
        if (wanted.failed != 0) failed_blocks++;
        else if (wanted.corrected != 0) corrected_blocks++;
      end
      return wanted;
    endfunction

    function void report();
      if (decodes)
        $display("%s: %0d blocks, %0d corrected, %0d failed as they must", core, checked,
                 corrected_blocks, failed_blocks);
      else $display("%s: %0d blocks", core, checked);
    endfunction
  endclass
endpackage
