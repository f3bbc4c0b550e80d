// Reed-Solomon RS(7,3), written by rsgen 0.1.0. Free for any use.
// To make this file again:
//   rsgen --m 3 --n 7 --k 3 --poly 0xb --b 1 --emit encoder,decoder,lfsr
//
// Code       n = 7, k = 3, r = 4; corrects 2 errors
// Field      GF(2^3), x^3+x+1 (0xb), alpha = 2
// Roots      alpha^j, j = 1 to 4
// Rate       1 symbol (3 bits) a clock; a block every 7 clocks, with no gap
// Encoder    rs_encoder, latency 1 clock
// Decoder    rs_decoder, latency 18 clocks
//            1 solver of 6 cells, 1 clock a step, 5 a codeword
// LFSR       rs_lfsr: clk, rst, enable, value
//
// Ports of rs_encoder (AXI4-Stream):
//   in   clk, rst, [2:0] s_axis_tdata, s_axis_tvalid
//        s_axis_tlast, m_axis_tready
//   out  s_axis_tready, [2:0] m_axis_tdata, m_axis_tvalid, m_axis_tlast
//
// Ports of rs_decoder (AXI4-Stream):
//   in   clk, rst, [2:0] s_axis_tdata, s_axis_tvalid
//        s_axis_tlast, m_axis_tready
//   out  s_axis_tready, [2:0] m_axis_tdata, m_axis_tvalid, m_axis_tlast
//        m_axis_tuser, [2:0] stat_corrected
//
// Modules not named above are internal and may change between releases.

/* verilator lint_off DECLFILENAME */
`timescale 1ns / 1ps
`default_nettype none

// Encoder: passes each message on, then appends its remainder by the generator.
module rs_encoder (
    input  wire clk,
    input  wire rst,  // synchronous, active high
    input  wire [2:0] s_axis_tdata,  // one symbol
    input  wire s_axis_tvalid,
    output wire s_axis_tready,
    input  wire s_axis_tlast,  // may be tied low
    output wire [2:0] m_axis_tdata,
    output wire m_axis_tvalid,
    input  wire m_axis_tready,
    output wire m_axis_tlast  // last beat of a block
);
  wire [2:0] symbols_out;
  wire [2:0] symbols_in = s_axis_tdata;
  assign m_axis_tdata = symbols_out;

  // After the message, or an early tlast, the block goes on without input. A reset counts as
  // a step, which saves a gate where flip-flops reset only while they are enabled.
  wire run, will_run;
  reg accepting_q;
  wire offered = s_axis_tvalid || !accepting_q;
  wire step = rst || (run && offered);
  wire [2:0] data = accepting_q ? symbols_in : 3'd0;
  assign s_axis_tready = run && accepting_q;

  // The beat counter: 7 positions, from 0.
  reg [2:0] beat_q;
  reg message_q;
  reg beat_is_2_q;
  reg beat_is_6_q;
  wire message = message_q;
  wire message_end = beat_is_2_q;
  wire last = beat_is_6_q;
  always @(posedge clk) begin
    if (step) begin
      beat_q <= {beat_q[1:0], beat_q[2] ^ beat_q[1]};
      message_q <= beat_is_6_q || (message_q && !beat_is_2_q);
      beat_is_2_q <= beat_q == 3'h2;
      beat_is_6_q <= beat_q == 3'h6;
    end
    if (rst) begin
      beat_q <= 3'h1;
      message_q <= 1'b1;
      beat_is_2_q <= 1'b0;
      beat_is_6_q <= 1'b0;
    end
  end

  always @(posedge clk) begin
    if (step) accepting_q <= last || (accepting_q && !s_axis_tlast && !message_end);
    if (rst) accepting_q <= 1'b1;
  end

  // The beat that the divider is working on.
  reg [3:0] beat_wait_q;  // a delay of 1
  always @(posedge clk) if (run) beat_wait_q <= {last, data};
  wire late_last = beat_wait_q[3];
  wire [2:0] late_data = beat_wait_q[2:0];

  // The divider's controls reach all of its state, so they come straight from registers.
  reg valid_q, divide_q, parity_q, clear_q;
  wire valid_d = run ? offered : valid_q;
  always @(posedge clk) begin
    valid_q <= valid_d && !rst;
    divide_q <= (valid_d && will_run) || rst;
    parity_q <= (run ? !message : parity_q) || rst;
    clear_q <= rst;
  end

  wire [2:0] leading;
  wire [2:0] sum = late_data ^ leading;
  rs_encoder_divider divider (
      .clk(clk),
      .rst(clear_q),
      .step(divide_q),
      .draining(parity_q),
      .feedback(sum),
      .leading(leading)
  );

  wire refused_last;
  wire [2:0] refused_word;

  // After the message the data is zero, so the sum is the parity. Being the slowest, it is chosen last.
  assign symbols_out = run && parity_q ? sum : run ? late_data : refused_word;

  assign m_axis_tlast = run ? late_last : refused_last;
  rs_encoder_skid skid (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid(valid_q),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready),
      .shown({m_axis_tlast, symbols_out}),
      .refused_q({refused_last, refused_word})
  );
endmodule

// The LFSR that divides by the generator. The feedback is registered as the sums of its
// bits that the taps share, so that the many taps are driven straight from flip-flops.
module rs_encoder_divider (
    input  wire clk,
    input  wire rst,
    input  wire step,  // also high during a reset
    input  wire draining,  // the feedback counts as zero; also high during a reset
    input  wire [2:0] feedback,
    output wire [2:0] leading  // the highest terms of the remainder so far
);
  reg [2:0] feedback_q;
  reg [8:0] rest_q;

  wire [11:0] remainder = reduce({rest_q, feedback_q});
  assign leading = remainder[2:0];

  // Shifting the parity out leaves zeros behind, so only a reset has to clear the state.
  always @(posedge clk) begin
    if (step) begin
      feedback_q <= draining ? 3'd0 : share(feedback);
      rest_q <= rst ? 9'd0 : remainder[11:3];
    end
  end

  // Sums of bits of x, each of which is used again and again.
  function [2:0] share(input [2:0] x);
    begin
      share[0] = x[0] ^ x[2];
      share[1] = x[1] ^ x[2];
      share[2] = x[0] ^ x[1] ^ x[2];
    end
  endfunction

  // The remainder, highest degree lowest, from the shared sums and above them the rest.
  function [11:0] reduce(input [11:0] x);
    begin
      reduce[0] = x[3] ^ x[0];
      reduce[1] = x[4] ^ x[2];
      reduce[2] = x[5] ^ x[1];
      reduce[3] = x[6] ^ x[1] ^ x[2];
      reduce[4] = x[7] ^ x[0] ^ x[2];
      reduce[5] = x[8] ^ x[0] ^ x[1] ^ x[2];
      reduce[6] = x[9] ^ x[0] ^ x[1] ^ x[2];
      reduce[7] = x[10] ^ x[0];
      reduce[8] = x[11] ^ x[0] ^ x[2];
      reduce[9] = x[0];
      reduce[10] = x[2];
      reduce[11] = x[1];
    end
  endfunction
endmodule

// Stall control. The core moves only while run is high. run is a register, so it falls one
// clock after the sink refuses a beat. Until it rises the core shows the copy kept here.
module rs_encoder_skid (
    input  wire clk,
    input  wire rst,
    output reg  run_q,
    output wire will_run,  // in the next clock, unless there is a reset
    input  wire in_valid,
    output wire out_valid,
    input  wire out_ready,
    input  wire [3:0] shown,
    output reg  [3:0] refused_q
);
  assign out_valid = in_valid || !run_q;
  assign will_run = out_ready || !out_valid;

  always @(posedge clk) begin
    refused_q <= shown;
    run_q <= will_run;
    if (rst) run_q <= 1'b1;
  end
endmodule

// Decoder: syndromes, key equation, Chien search and Forney's formula, then an XOR with
// the delayed input. Everything moves on the one enable, run, and no block waits for
// another: each has finished before the next codeword can reach it.
module rs_decoder (
    input  wire clk,
    input  wire rst,  // synchronous, active high
    input  wire [2:0] s_axis_tdata,  // one symbol
    input  wire s_axis_tvalid,
    output wire s_axis_tready,
    input  wire s_axis_tlast,  // may be tied low
    output wire [2:0] m_axis_tdata,
    output wire m_axis_tvalid,
    input  wire m_axis_tready,
    output wire m_axis_tlast,  // last beat of a block
    output wire m_axis_tuser,  // with tlast: the block failed
    output wire [2:0] stat_corrected  // with tlast: symbols changed
);
  wire [2:0] symbols_out;
  wire [2:0] symbols_in = s_axis_tdata;
  assign m_axis_tdata = symbols_out;

  wire run, will_run;

  wire rx_valid, rx_first, rx_final, rx_truncated;
  wire [2:0] rx_data;
  rs_decoder_input input_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .will_run(will_run),
      .in_valid(s_axis_tvalid),
      .in_ready(s_axis_tready),
      .in_last(s_axis_tlast),
      .in_data(symbols_in),
      .moving_q(rx_valid),
      .first_q(rx_first),
      .final_q(rx_final),
      .truncated_q(rx_truncated),
      .data_q(rx_data)
  );

  // A job is all that the solver needs to know of one codeword.
  wire job_valid;
  wire [11:0] job_syndromes;
  wire job_rejected;
  reg [0:0] tag_q;  // a delay of 1
  always @(posedge clk) if (run) tag_q <= rx_truncated;
  wire job_truncated = tag_q;

  rs_decoder_syndromes syndrome_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(rx_valid),
      .in_first(rx_first),
      .in_final(rx_final),
      .in_data(rx_data),
      .done_q(job_valid),
      .syndromes(job_syndromes)
  );
  assign job_rejected = job_truncated;

  wire solved;
  wire [8:0] locator;
  wire [5:0] evaluator;
  wire [1:0] degree;
  wire hopeless;
  rs_decoder_solver solver_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start(job_valid),
      .syndromes(job_syndromes),
      .rejected(job_rejected),
      .locator(locator),
      .evaluator(evaluator),
      .degree(degree),
      .hopeless(hopeless),
      .done_q(solved)
  );

  wire sweeping, sweep_advance, sweep_first;
  wire sweep_emit, sweep_pass, sweep_last;
  wire [0:0] sweep_live;
  rs_decoder_sweep sweep (
      .clk(clk),
      .rst(rst),
      .run(run),
      .load(solved),
      .active_q(sweeping),
      .advance(sweep_advance),
      .first_row(sweep_first),
      .live(sweep_live),
      .emit(sweep_emit),
      .pass(sweep_pass),
      .last(sweep_last)
  );

  wire [0:0] roots;
  wire [2:0] numerators, denominators;
  rs_decoder_chien chien_stage (
      .clk(clk),
      .run(run),
      .advance(sweep_advance),
      .live(sweep_live),
      .locator(locator),
      .evaluator(evaluator),
      .numerators(numerators),
      .denominators(denominators),
      .roots_q(roots)
  );

  wire [2:0] errors;
  rs_decoder_forney forney_stage (
      .clk(clk),
      .run(run),
      .numerators(numerators),
      .denominators(denominators),
      .wanted(roots),
      .quotients(errors)
  );

  wire [0:0] failed;
  wire [2:0] corrected;
  rs_decoder_verdict verdict_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .load(solved),
      .solved_degree(degree),
      .solved_hopeless(hopeless),
      .sweep_first(sweep_first),
      .roots(roots),
      .failed(failed),
      .corrected(corrected)
  );

  reg [0:0] fetch_wait_q;  // a delay of 1
  always @(posedge clk) begin
    if (run) fetch_wait_q <= sweeping;
    if (rst) fetch_wait_q <= 1'd0;
  end
  wire fetch = fetch_wait_q;
  wire [2:0] received;
  rs_decoder_buffer buffer (
      .clk(clk),
      .rst(rst),
      .run(run),
      .store(rx_valid),
      .in_data(rx_data),
      .fetch(fetch),
      .data_q(received)
  );

  rs_decoder_output output_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .will_run(will_run),
      .sweep_emit(sweep_emit),
      .sweep_pass(sweep_pass),
      .sweep_last(sweep_last),
      .received(received),
      .errors(errors),
      .failed(failed),
      .corrected(corrected),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready),
      .out_last(m_axis_tlast),
      .out_data(symbols_out),
      .out_failed(m_axis_tuser),
      .out_corrected(stat_corrected)
  );
endmodule

// Input register. After an early tlast it takes nothing more and makes up the block's full
// length with zeros, so every later stage sees whole blocks.
module rs_decoder_input (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire will_run,
    input  wire in_valid,
    output wire in_ready,
    input  wire in_last,
    input  wire [2:0] in_data,
    output reg  moving_q,  // there is a beat and run is high, as one register for a wide enable
    output reg  first_q,  // this beat begins a codeword
    output reg  final_q,  // this beat ends a codeword
    output reg  truncated_q,  // with the last beat: the block was too short
    output reg  [2:0] data_q
);
  reg padding_q, valid_q;
  wire offered = in_valid || padding_q;
  wire valid_d = run ? offered : valid_q;
  // A reset counts as a step, which saves a gate where flip-flops reset only while enabled.
  wire step = rst || (run && offered);
  assign in_ready = run && !padding_q;

  // The beat counter: 7 positions, from 0.
  reg [2:0] beat_q;
  reg beat_is_0_q;
  reg beat_is_6_q;
  wire first_row = beat_is_0_q;
  wire final_row = beat_is_6_q;
  wire last = beat_is_6_q;
  always @(posedge clk) begin
    if (step) begin
      beat_q <= {beat_q[1:0], beat_q[2] ^ beat_q[1]};
      beat_is_0_q <= beat_is_6_q;
      beat_is_6_q <= beat_q == 3'h6;
    end
    if (rst) begin
      beat_q <= 3'h1;
      beat_is_0_q <= 1'b1;
      beat_is_6_q <= 1'b0;
    end
  end

  always @(posedge clk) begin
    if (step) begin
      padding_q <= !last && (padding_q || in_last);
      first_q <= first_row;
      final_q <= final_row;
      data_q <= padding_q ? 3'd0 : in_data;
      truncated_q <= padding_q;
    end
    valid_q <= valid_d;
    moving_q <= valid_d && will_run;
    if (rst) begin
      padding_q <= 1'b0;
      valid_q <= 1'b0;
      moving_q <= 1'b0;
    end
  end
endmodule

// Syndromes: the received word at each root of the generator, by Horner's rule. They leave
// last root first, which gives Forney's formula cheaper constants, and scaled so that
// positions count from the start of the codeword, however far it is shortened.
module rs_decoder_syndromes (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,  // only while run is high
    input  wire in_first,
    input  wire in_final,
    input  wire [2:0] in_data,
    output reg  done_q,
    output wire [11:0] syndromes  // while done_q is high
);

  wire step = in_valid;

  reg [11:0] sums_q;

  always @(posedge clk) begin
    if (step) begin
      sums_q[2:0] <= in_data ^ (in_first ? 3'd0 : times_a4(sums_q[2:0]));  // at alpha^4
      sums_q[5:3] <= in_data ^ (in_first ? 3'd0 : times_a3(sums_q[5:3]));  // at alpha^3
      sums_q[8:6] <= in_data ^ (in_first ? 3'd0 : times_a2(sums_q[8:6]));  // at alpha^2
      sums_q[11:9] <= in_data ^ (in_first ? 3'd0 : times_a1(sums_q[11:9]));  // at alpha^1
    end
    if (run) done_q <= in_valid && in_final;
    if (rst) done_q <= 1'b0;
  end

  assign syndromes[2:0] = times_a4(sums_q[2:0]);
  assign syndromes[5:3] = times_a3(sums_q[5:3]);
  assign syndromes[8:6] = times_a2(sums_q[8:6]);
  assign syndromes[11:9] = times_a1(sums_q[11:9]);

  // x times alpha^1.
  function [2:0] times_a1(input [2:0] x);
    begin
      times_a1[0] = x[2];
      times_a1[1] = x[0] ^ x[2];
      times_a1[2] = x[1];
    end
  endfunction

  // x times alpha^2.
  function [2:0] times_a2(input [2:0] x);
    begin
      times_a2[0] = x[1];
      times_a2[1] = x[1] ^ x[2];
      times_a2[2] = x[0] ^ x[2];
    end
  endfunction

  // x times alpha^3.
  function [2:0] times_a3(input [2:0] x);
    begin
      times_a3[0] = x[0] ^ x[2];
      times_a3[1] = x[0] ^ x[1] ^ x[2];
      times_a3[2] = x[1] ^ x[2];
    end
  endfunction

  // x times alpha^4.
  function [2:0] times_a4(input [2:0] x);
    begin
      times_a4[0] = x[1] ^ x[2];
      times_a4[1] = x[0] ^ x[1];
      times_a4[2] = x[0] ^ x[1] ^ x[2];
    end
  endfunction
endmodule

// Key-equation solver: the Berlekamp-Massey algorithm as Sarwate and Shanbhag reformulated it.
// With up(delta) for delta moved down one entry, each step of 4 is
//   delta = gamma * up(delta) + delta[0] * theta
// and, if the locator must grow, a swap: theta = up(delta), gamma = delta[0].
// theta counts as zero until the first swap, so it is never loaded.
// delta has 6 entries, and the cells work on a word of 6 in each clock.
module rs_decoder_solver (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire start,
    input  wire [11:0] syndromes,
    input  wire rejected,
    output wire [8:0] locator,
    output wire [5:0] evaluator,
    output wire [1:0] degree,
    output wire hopeless,
    output reg  done_q  // 5 clocks after start, when the next start may come
);
  // An idle solver loads its inputs on every clock, so start has only this flag to clear.
  reg idle_q;
  wire finishing;

  // There is only one phase, so nothing counts it.
  wire opening = 1'b1;
  wire solution_ready = 1'b1;
  wire closing = 1'b1;

  // The step counter: 4 positions, from 0.
  reg [2:0] step_q;
  reg step_is_3_q;
  wire last_step = step_is_3_q;
  always @(posedge clk) begin
    if (run && opening) begin
      step_q <= {step_q[1:0], step_q[2] ^ step_q[1]};
      step_is_3_q <= step_q == 3'h5;
      if (step_is_3_q) step_q <= 3'h1;
      if (idle_q) begin
        step_q <= 3'h1;
        step_is_3_q <= 1'b0;
      end
    end
  end

  // The last step stops at the locator's highest word.
  assign finishing = !idle_q && last_step && solution_ready;
  always @(posedge clk) begin
    if (run) begin
      idle_q <= idle_q ? !start : finishing;
      done_q <= finishing;
    end
    if (rst) begin
      idle_q <= 1'b1;
      done_q <= 1'b0;
    end
  end

  // The cells. Their operands are registers, and their result is the highest word of delta.
  reg [8:0] gamma_q, discrepancy_q;
  reg [17:0] up_q, theta_q;
  reg [17:0] result;
  reg [2:0] products;
  integer i;
  always @* begin
    for (i = 0; i < 18; i = i + 3) begin
      products = product(gamma_q, up_q[i+:3]) ^ product(discrepancy_q, theta_q[i+:3]);
      result[i+:3] = products;
    end
  end
  wire [17:0] delta = result;

  // The balance is the steps done less twice the locator's degree. A swap is
  // allowed unless it is negative, and each step spent paying off a swap adds one degree.
  reg [0:0] swap_q;
  wire swap = |swap_q;
  reg unswapped_q;
  reg [3:0] balance_q;
  reg [1:0] degree_q;
  wire [3:0] balance = swap ? ~balance_q : balance_q + 4'd1;
  wire in_debt = swap || (balance_q[3] && !(&balance_q));  // the sign, found without the carry
  wire swapped = swap;
  wire unswapped = unswapped_q && !swapped;

  always @(posedge clk) begin
    if (run && (idle_q || swapped)) gamma_q <= idle_q ? spread(3'd1) : discrepancy_q;
  end

  always @(posedge clk) begin
    if (run && opening) begin
      discrepancy_q <= spread(delta[2:0]);
      swap_q <= in_debt ? 1'd0 : |delta[2:0];
      balance_q <= balance;
      degree_q <= degree_q + {1'd0, in_debt};
      unswapped_q <= unswapped;
      if (idle_q) begin
        swap_q <= 1'd0;
        balance_q <= {4{1'b1}};
        degree_q <= 2'd0;
        unswapped_q <= 1'b1;
      end
    end
  end

  wire [17:0] theta_next = swap ? up_q : theta_q;

  // The highest word is loaded through the cells, which pass it on unchanged.
  reg seed_q;  // the 1 that stands above delta until the first step moves it in
  always @(posedge clk) begin
    if (run) begin
      up_q <= {{2'd0, seed_q}, delta[17:3]};
      theta_q <= unswapped ? 18'd0 : theta_next;
      seed_q <= idle_q || (seed_q && !closing);
      if (idle_q) begin
        up_q <= {6'd0, syndromes};
        theta_q <= 18'd0;
      end
    end
  end

  reg rejected_q;
  always @(posedge clk) if (run && idle_q) rejected_q <= rejected;

  assign evaluator = delta[5:0];
  assign locator = delta[14:6];
  assign degree = degree_q;
  assign hopeless = rejected_q || in_debt;

  // The product of two symbols, of which a has been through spread(). A bracket fills a 4-input LUT.
  function [2:0] product(input [8:0] a, input [2:0] b);
    product = (a[2:0] & {3{b[0]}} ^ a[5:3] & {3{b[1]}}) ^ (a[8:6] & {3{b[2]}});
  endfunction

  // The matrix that multiplies by x, column by column.
  function [8:0] spread(input [2:0] x);
    begin
      spread[0] = x[0];
      spread[1] = x[1];
      spread[2] = x[2];
      spread[3] = x[2];
      spread[4] = x[0] ^ x[2];
      spread[5] = x[1];
      spread[6] = x[1];
      spread[7] = x[1] ^ x[2];
      spread[8] = spread[4];
    end
  endfunction
endmodule

// Says which beat of the block the Chien registers hold. A sweep starts the clock after load,
// and between sweeps the counter rests at the last beat.
module rs_decoder_sweep (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire load,
    output reg  active_q,
    output wire advance,  // the next beat belongs to a codeword that is already loaded
    output wire first_row,  // this beat begins a codeword
    output wire [0:0] live,  // the lanes that lie within the codeword
    output wire emit,  // this beat is sent on
    output wire pass,  // and so is a later one, so it need not wait for the verdict
    output wire last  // the block's last beat
);
  // The beat counter: 7 positions, from 0.
  reg [2:0] beat_q;
  reg going_on_q;
  reg kept_q;
  reg kept_with_more_q;
  reg beat_is_0_q;
  reg beat_is_1_q;
  reg beat_is_2_q;
  reg beat_is_5_q;
  reg beat_is_6_q;
  wire going_on = going_on_q;
  wire in_first_row = beat_is_0_q;
  wire at_last = beat_is_6_q;
  wire kept = kept_q;
  wire kept_with_more = kept_with_more_q;
  always @(posedge clk) begin
    if (run) begin
      beat_q <= {beat_q[1:0], beat_q[2] ^ beat_q[1]};
      going_on_q <= beat_is_6_q || (going_on_q && !beat_is_5_q);
      kept_q <= beat_is_6_q || (kept_q && !beat_is_2_q);
      kept_with_more_q <= beat_is_6_q || (kept_with_more_q && !beat_is_1_q);
      beat_is_0_q <= beat_is_6_q;
      beat_is_1_q <= beat_is_0_q;
      beat_is_2_q <= beat_is_1_q;
      beat_is_5_q <= beat_q == 3'h7;
      beat_is_6_q <= beat_is_5_q;
      if (at_last && !load) begin
        going_on_q <= 1'b0;
        kept_q <= 1'b0;
        kept_with_more_q <= 1'b0;
        beat_is_0_q <= 1'b0;
        beat_is_1_q <= 1'b0;
        beat_is_2_q <= 1'b0;
        beat_is_5_q <= 1'b0;
        beat_is_6_q <= 1'b1;
      end
    end
    if (rst || (run && beat_is_6_q)) beat_q <= 3'h1;
    if (rst) begin
      going_on_q <= 1'b0;
      kept_q <= 1'b0;
      kept_with_more_q <= 1'b0;
      beat_is_0_q <= 1'b0;
      beat_is_1_q <= 1'b0;
      beat_is_2_q <= 1'b0;
      beat_is_5_q <= 1'b0;
      beat_is_6_q <= 1'b1;
    end
  end

  always @(posedge clk) begin
    if (run) active_q <= load || !at_last;
    if (rst) active_q <= 1'b0;
  end

  assign live = 1'b1;
  assign advance = going_on;
  assign first_row = in_first_row;
  assign emit = active_q && kept;
  assign pass = kept_with_more;
  assign last = active_q && at_last;
endmodule

// Chien search. Each term is a coefficient times a power of z, the reciprocal of the present
// position's locator. All terms share one more power of z, chosen to make their constants
// cheap; it moves no root, and it cancels in Forney's quotient.
module rs_decoder_chien (
    input  wire clk,
    input  wire run,
    input  wire advance,  // while low, the terms follow the coefficients
    input  wire [0:0] live,
    input  wire [8:0] locator,
    input  wire [5:0] evaluator,
    output wire [2:0] numerators,
    output wire [2:0] denominators,
    output reg  [0:0] roots_q  // one clock after those
);
  // The locator's even terms, its odd terms, then the evaluator's.
  reg [14:0] terms_q;

  always @(posedge clk) begin
    if (run) begin
      terms_q[2:0] <= advance ? times_a1(terms_q[2:0]) : locator[2:0];
      terms_q[5:3] <= advance ? times_a6(terms_q[5:3]) : locator[8:6];
      terms_q[8:6] <= advance ? terms_q[8:6] : locator[5:3];
      terms_q[11:9] <= advance ? times_a1(terms_q[11:9]) : evaluator[2:0];
      terms_q[14:12] <= advance ? terms_q[14:12] : evaluator[5:3];
    end
  end

  reg [2:0] even_q;
  wire [2:0] even_d = even_of(terms_q[5:0]);
  always @(posedge clk) if (run) even_q <= even_d;

  reg [2:0] odd_q;
  wire [2:0] odd_d = odd_of(terms_q[8:6]);
  always @(posedge clk) if (run) odd_q <= odd_d;

  reg [2:0] omega_q;
  wire [2:0] omega_d = omega_of(terms_q[14:9]);
  always @(posedge clk) if (run) omega_q <= omega_d;

  assign numerators = omega_q;
  assign denominators = odd_q;

  reg [0:0] live_wait_q;  // a delay of 1
  always @(posedge clk) if (run) live_wait_q <= live;
  wire [0:0] counts = live_wait_q;
  genvar lane;
  generate
    for (lane = 0; lane < 1; lane = lane + 1) begin : test
      wire halves_cancel = even_q[lane*3+:3] == odd_q[lane*3+:3];
      always @(posedge clk) if (run) roots_q[lane] <= halves_cancel && counts[lane];
    end
  endgenerate

  // x times alpha^1.
  function [2:0] times_a1(input [2:0] x);
    begin
      times_a1[0] = x[2];
      times_a1[1] = x[0] ^ x[2];
      times_a1[2] = x[1];
    end
  endfunction

  // x times alpha^6.
  function [2:0] times_a6(input [2:0] x);
    begin
      times_a6[0] = x[0] ^ x[1];
      times_a6[1] = x[2];
      times_a6[2] = x[0];
    end
  endfunction

  // The locator's even half in each lane.
  function [2:0] even_of(input [5:0] x);
    begin
      even_of = x[2:0] ^ x[5:3];
    end
  endfunction

  // The locator's odd half in each lane.
  function [2:0] odd_of(input [2:0] x);
    begin
      odd_of = x[2:0];
    end
  endfunction

  // The evaluator in each lane.
  function [2:0] omega_of(input [5:0] x);
    begin
      omega_of = x[2:0] ^ x[5:3];
    end
  endfunction
endmodule

// Forney's formula: at a root of the locator, the error is the evaluator over its odd half.
module rs_decoder_forney (
    input  wire clk,
    input  wire run,
    input  wire [2:0] numerators,
    input  wire [2:0] denominators,
    input  wire [0:0] wanted,  // one clock after those; other lanes give zero
    output wire [2:0] quotients  // 2 clocks after the numerators
);
  wire [2:0] reciprocals;
  rs_decoder_forney_inverse inverse (
      .clk(clk),
      .run(run),
      .values(denominators),
      .reciprocals(reciprocals)
  );

  reg [2:0] numerators_q;
  always @(posedge clk) if (run) numerators_q <= numerators;

  genvar lane;
  generate
    for (lane = 0; lane < 1; lane = lane + 1) begin : divide
      localparam LOW = lane * 3;
      reg [8:0] factor_q;
      always @(posedge clk) begin
        if (run) factor_q <= wanted[lane] ? spread(numerators_q[LOW+:3]) : 9'd0;
      end
      wire [2:0] ratio = product(factor_q, reciprocals[LOW+:3]);
      assign quotients[LOW+:3] = ratio;
    end
  endgenerate

  // The product of two symbols, of which a has been through spread(). A bracket fills a 4-input LUT.
  function [2:0] product(input [8:0] a, input [2:0] b);
    product = (a[2:0] & {3{b[0]}} ^ a[5:3] & {3{b[1]}}) ^ (a[8:6] & {3{b[2]}});
  endfunction

  // The matrix that multiplies by x, column by column.
  function [8:0] spread(input [2:0] x);
    begin
      spread[0] = x[0];
      spread[1] = x[1];
      spread[2] = x[2];
      spread[3] = x[2];
      spread[4] = x[0] ^ x[2];
      spread[5] = x[1];
      spread[6] = x[1];
      spread[7] = x[1] ^ x[2];
      spread[8] = spread[4];
    end
  endfunction
endmodule

// Reciprocals, 2 clocks after their values.
module rs_decoder_forney_inverse (
    input  wire clk,
    input  wire run,
    input  wire [2:0] values,
    output wire [2:0] reciprocals
);
  genvar pair, lane;
  generate
    for (pair = 0; pair < 1; pair = pair + 2) begin : copy
      reg [2:0] rom[0:7];
      for (lane = pair; lane < pair + 2 && lane < 1; lane = lane + 1) begin : port
        reg [2:0] word_q, reciprocal_q;
        always @(posedge clk) begin
          if (run) begin
            word_q <= rom[values[lane*3+:3]];
            reciprocal_q <= word_q;
          end
        end
        assign reciprocals[lane*3+:3] = reciprocal_q;
      end
      initial begin
        rom[0] = 3'h0; rom[1] = 3'h1; rom[2] = 3'h5; rom[3] = 3'h6;
        rom[4] = 3'h7; rom[5] = 3'h2; rom[6] = 3'h3; rom[7] = 3'h4;
      end
    end
  endgenerate
endmodule

// Verdict. A codeword is decoded only if the solver kept within the code's capacity and the
// locator has as many roots within the codeword as its degree.
module rs_decoder_verdict (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire load,
    input  wire [1:0] solved_degree,
    input  wire solved_hopeless,
    input  wire sweep_first,
    input  wire [0:0] roots,
    output wire [0:0] failed,  // both with the errors of the block's last beat
    output wire [2:0] corrected
);
  reg [1:0] loaded_degree_q;
  reg loaded_hopeless_q;
  always @(posedge clk) begin
    if (run && load) begin
      loaded_degree_q <= solved_degree;
      loaded_hopeless_q <= solved_hopeless;
    end
  end

  reg [1:0] first_wait_q;  // a delay of 2
  always @(posedge clk) begin
    if (run) first_wait_q <= {first_wait_q[0], sweep_first};
    if (rst) first_wait_q <= 2'd0;
  end
  wire first_row = first_wait_q[1];

  wire [1:0] new_roots = {1'd0, roots};
  reg [1:0] missing_q;  // roots not yet found
  reg [1:0] changed_q;  // if all are found, each is a change
  reg hopeless_q;

  always @(posedge clk) begin
    if (run) begin
      missing_q <= (first_row ? loaded_degree_q : missing_q) - new_roots;
      changed_q <= first_row ? loaded_degree_q : changed_q;
      hopeless_q <= first_row ? loaded_hopeless_q : hopeless_q;
    end
  end

  wire word_failed = hopeless_q || |missing_q;
  wire [2:0] word_corrected = word_failed ? 3'd0 : {1'd0, changed_q};

  assign failed = word_failed;
  assign corrected = word_corrected;
endmodule

// Delay buffer. It never holds more than 15 beats and is never read empty, so it needs
// no flags, and a fetched word is never being written.
module rs_decoder_buffer (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire store,  // only while run is high
    input  wire [2:0] in_data,
    input  wire fetch,
    output reg  [2:0] data_q  // two clocks after fetch
);
  (* no_rw_check *) reg [2:0] ram[0:15];
  reg [3:0] write_q, read_q;
  reg [2:0] word_q;

  always @(posedge clk) begin
    if (store) begin
      ram[write_q] <= in_data;
      write_q <= {write_q[2:0], write_q[3] ^ write_q[2]};
    end
    if (run && fetch) read_q <= {read_q[2:0], read_q[3] ^ read_q[2]};
    if (run) begin
      word_q <= ram[read_q];
      data_q <= word_q;  // a block RAM's output is too slow for any logic
    end
    if (rst) begin
      write_q <= 4'h1;
      read_q <= 4'h1;
    end
  end
endmodule

// Correction and output. The last beat out stays in the output register until the whole
// codeword has been searched, because the verdict goes with it.
module rs_decoder_output (
    input  wire clk,
    input  wire rst,
    output wire run,
    output wire will_run,
    input  wire sweep_emit,
    input  wire sweep_pass,
    input  wire sweep_last,
    input  wire [2:0] received,
    input  wire [2:0] errors,
    input  wire [0:0] failed,
    input  wire [2:0] corrected,
    output wire out_valid,
    input  wire out_ready,
    output wire out_last,
    output wire [2:0] out_data,
    output wire [0:0] out_failed,
    output wire [2:0] out_corrected
);
  reg [8:0] flag_wait_q;  // a delay of 3
  always @(posedge clk) begin
    if (run) flag_wait_q <= {flag_wait_q[5:0], sweep_emit, sweep_pass, sweep_last};
    if (rst) flag_wait_q <= 9'd0;
  end
  wire emit = flag_wait_q[8];
  wire pass = flag_wait_q[7];
  wire last = flag_wait_q[6];

  wire [2:0] data = received ^ errors;

  reg valid_q, last_q;
  reg [2:0] data_q;
  reg [0:0] failed_q;
  reg [2:0] corrected_q;
  always @(posedge clk) begin
    if (run) begin
      if (emit) data_q <= data;
      valid_q <= pass || last;
      last_q <= last;
      failed_q <= last ? failed : 1'd0;
      corrected_q <= last ? corrected : 3'd0;
    end
    if (rst) valid_q <= 1'b0;
  end

  wire [7:0] refused;
  wire [7:0] shown = run ? {corrected_q, failed_q, last_q, data_q} : refused;
  assign {out_corrected, out_failed, out_last, out_data} = shown;
  rs_decoder_skid skid (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid(valid_q),
      .out_valid(out_valid),
      .out_ready(out_ready),
      .shown(shown),
      .refused_q(refused)
  );
endmodule

// Stall control. The core moves only while run is high. run is a register, so it falls one
// clock after the sink refuses a beat. Until it rises the core shows the copy kept here.
module rs_decoder_skid (
    input  wire clk,
    input  wire rst,
    output reg  run_q,
    output wire will_run,  // in the next clock, unless there is a reset
    input  wire in_valid,
    output wire out_valid,
    input  wire out_ready,
    input  wire [7:0] shown,
    output reg  [7:0] refused_q
);
  assign out_valid = in_valid || !run_q;
  assign will_run = out_ready || !out_valid;

  always @(posedge clk) begin
    refused_q <= shown;
    run_q <= will_run;
    if (rst) run_q <= 1'b1;
  end
endmodule

// The field generator: value is 1 after reset, and times alpha on each enabled clock.
module rs_lfsr (
    input  wire clk,
    input  wire rst,  // synchronous, active high
    input  wire enable,
    output reg  [2:0] value
);
  // The field polynomial without its highest term.
  localparam [2:0] TAPS = 3'h3;

  always @(posedge clk) begin
    if (enable) value <= (value << 1) ^ (value[2] ? TAPS : 3'd0);
    if (rst) value <= 3'd1;
  end
endmodule

`default_nettype wire
/* verilator lint_on DECLFILENAME */
