// rsgen's model of the {{ spec.title() }} cores, for your own testbench. Compile it with {{ BRIDGE }}.
// The installed rsgen gives every answer, so they are those of `rsgen encode` and `rsgen decode`.
{%- if !spec.no_timescale %}

`timescale 1ns / 1ps
{%- endif %}

package {{ name }};
  localparam string OPTIONS = "{{ options.trim() }}";
  localparam int M = {{ spec.code.m() }};  // bits in a symbol
  localparam int N = {{ spec.code.n() }};  // symbols in a codeword
  localparam int K = {{ spec.code.k() }};  // symbols in its message
  localparam int INTERLEAVE = {{ spec.interleave }};  // codewords in a block
  localparam bit VARIABLE_LENGTH = {{ spec.variable_length as u8 }};

  typedef int list_t[$];

  // What the decoder makes of one block.
  class decoded_t;
    list_t symbols;  // a failed codeword stands as received
    bit [INTERLEAVE-1:0] failed;  // a bit for each codeword
    int corrected;  // symbols changed, parity included
  endclass

  import "DPI-C" function chandle rsgen_open(input string arguments);
  import "DPI-C" function void rsgen_put(input chandle model, input int symbol, input bit erased);
  import "DPI-C" function string rsgen_ask(input chandle model);
  import "DPI-C" function void rsgen_select(input chandle model, input string key);
  import "DPI-C" function int rsgen_next(input chandle model);

  // One rsgen runs for each command and each value of cfg_parity, from its first use on.
  chandle models[string];

  function automatic chandle ask(string command, list_t symbols, list_t erased, int full,
                                 int parity);
    bit is_erased[int];
    string fault, arguments = {command, " --json ", OPTIONS};
    // rsgen would wait for the rest of a short block, and the simulation with it.
    if (symbols.size() > full || symbols.size() < (VARIABLE_LENGTH ? 1 : full))
      $fatal(1, "%s: a full block has %0d symbols, not %0d", command, full, symbols.size());
    is_erased.delete();
    foreach (erased[i]) begin
      if (erased[i] < 0 || erased[i] >= symbols.size())
        $fatal(1, "%s: the erased position %0d lies outside the block", command, erased[i]);
      is_erased[erased[i]] = 1;
    end

    if (parity != 0) arguments = $sformatf("%s --parity %0d", arguments, parity);
    if (models.exists(arguments) == 0) models[arguments] = rsgen_open(arguments);
    foreach (symbols[i]) rsgen_put(models[arguments], symbols[i], is_erased.exists(i) != 0);
    fault = rsgen_ask(models[arguments]);
    if (fault != "") $fatal(1, "%s: %s", command, fault);
    return models[arguments];
  endfunction

  function automatic list_t answer(chandle model, string key);
    list_t numbers = {};
    rsgen_select(model, key);
    for (int number = rsgen_next(model); number >= 0; number = rsgen_next(model))
      numbers.push_back(number);
    return numbers;
  endfunction

  // The block for a message. With --variable-parity, `parity` is the value on cfg_parity.
  function automatic list_t encode(list_t message, int parity = 0);
    list_t none = {};
    int k = parity > 0 && parity < N - K ? N - parity : K;
    chandle model = ask("encode", message, none, INTERLEAVE * k, parity);
    return answer(model, "symbols");
  endfunction

  // With --erasures, `erased` lists positions in the block, from 0. Otherwise it must be empty.
  function automatic decoded_t decode(list_t received, list_t erased, int parity = 0);
    decoded_t decoded = new;
    chandle model = ask("decode", received, erased, INTERLEAVE * N, parity);
    list_t failed = answer(model, "failed_codewords");
    list_t corrected = answer(model, "corrected");
    decoded.symbols = answer(model, "symbols");
    decoded.failed = 0;
    foreach (failed[i]) decoded.failed |= INTERLEAVE'(1) << failed[i];
    decoded.corrected = corrected[0];
    return decoded;
  endfunction
endpackage

