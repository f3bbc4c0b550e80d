// Reed-Solomon RS(7,3), written by rsgen 0.4.0. Free for any use.
// To make this file again:
//   rsgen --m 3 --n 7 --k 3 --poly 0xb --b 1 --emit encoder,decoder,lfsr
//
// Code       n = 7, k = 3, r = 4; corrects 2 errors
// Field      GF(2^3), x^3+x+1 (0xb), alpha = 2
// Roots      alpha^j, j = 1 to 4
// Generator  1 3 1 2 3
// Order      highest degree first, as in the generator: the message, then the parity
// Failure    a codeword that fails is flagged, and its data is unspecified
// Rate       1 symbol (3 bits) a clock; a block every 7 clocks, with no gap
// Encoder    rs_encoder, latency 1 clock
// Decoder    rs_decoder, latency 18 clocks
//            1 solver of 6 cells, 1 clock a step, 5 a codeword
// LFSR       rs_lfsr: clk, rst, enable, value
//
// Ports of rs_encoder (AXI4-Stream):
//   in   clk, rst, [2:0] s_axis_tdata, s_axis_tvalid, s_axis_tlast, m_axis_tready
//   out  s_axis_tready, [2:0] m_axis_tdata, m_axis_tvalid, m_axis_tlast
//
// Ports of rs_decoder (AXI4-Stream):
//   in   clk, rst, [2:0] s_axis_tdata, s_axis_tvalid, s_axis_tlast, m_axis_tready
//   out  s_axis_tready, [2:0] m_axis_tdata, m_axis_tvalid, m_axis_tlast, m_axis_tuser
//        [2:0] stat_corrected
//
// Modules not named above are internal and may change between releases. In them, "at clock N"
// counts from the module's earliest inputs, and a wire x_at_N is x, delayed until then.

/* verilator lint_off DECLFILENAME */
`timescale 1ns / 1ps
`default_nettype none

// Encoder: passes each message on, and after it its remainder by the generator.
module rs_encoder (
    (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 clk CLK" *)
    (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst" *)
    input  wire clk,
    (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 rst RST" *)
    (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
    input  wire rst,  // synchronous, active high
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TDATA" *)
    input  wire [2:0] s_axis_tdata,  // one symbol
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TVALID" *)
    input  wire s_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TREADY" *)
    output wire s_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TLAST" *)
    input  wire s_axis_tlast,  // may be tied low
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TDATA" *)
    output wire [2:0] m_axis_tdata,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TVALID" *)
    output wire m_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TREADY" *)
    input  wire m_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TLAST" *)
    output wire m_axis_tlast  // last beat of a block
);
  localparam M = 3;  // bits in a symbol
  // The pipeline's clock enable. Only the output stage moves without it.
  wire run, will_run;

  wire valid, blank, message, last;
  rs_encoder_schedule u_schedule (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(s_axis_tvalid),
      .in_last(s_axis_tlast),
      .in_ready(s_axis_tready),
      .valid(valid),
      .blank(blank),
      .message(message),
      .last(last)
  );

  wire coded_valid;
  wire [M-1:0] coded_data;
  wire coded_is_late;
  wire [M-1:0] coded_late_data;
  rs_encoder_parity_generator u_parity_generator (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(valid),
      .in_data(s_axis_tdata),
      .in_blank(blank),
      .in_message(message),
      .will_run(will_run),
      .out_valid(coded_valid),
      .out_data(coded_data),
      .out_is_late(coded_is_late),
      .out_late_data(coded_late_data)
  );

  wire last_at_1;
  rs_encoder_pipeline #(.WIDTH(1), .CLOCKS(1)) u_last_at_1 (
      .clk(clk), .run(run), .in(last), .out(last_at_1));

  wire coded_last = last_at_1;

  rs_encoder_skid_buffer u_skid_buffer (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid(coded_valid),
      .in_beat({coded_last, coded_data}),
      .in_use_late(coded_is_late),
      .in_late(coded_late_data),
      .out_ready(m_axis_tready),
      .out_valid(m_axis_tvalid),
      .out_beat({m_axis_tlast, m_axis_tdata})
  );
endmodule

// Gives the beats of a block in order. After the message, or an early tlast, it goes on without input.
module rs_encoder_schedule (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    input  wire in_last,  // may be tied low
    output wire in_ready,
    output wire valid,
    output wire blank,  // the data counts as zero
    output wire message,  // the data belongs to the message
    output wire last  // for tlast
);
  reg accepting_q;
  assign in_ready = run && accepting_q;
  assign valid = in_valid || !accepting_q;
  assign blank = !accepting_q;

  wire beats_step, message_end;
  rs_encoder_beat_counter u_beats (
      .clk(clk),
      .rst(rst),
      .step(beats_step),
      .message_q(message),
      .message_end_q(message_end),
      .last_q(last)
  );
  assign beats_step = run && valid;

  always @(posedge clk) begin
    if (run && valid) accepting_q <= last || (accepting_q && !in_last && !message_end);
    if (rst) accepting_q <= 1'b1;
  end
endmodule

// The beats of a block.
// It counts from 0 to 6. Each flag is decoded a step early, into a register.
module rs_encoder_beat_counter (
    input  wire clk,
    input  wire rst,
    input  wire step,
    output reg  message_q,
    output reg  message_end_q,
    output reg  last_q
);
  // The count is an LFSR, which needs no adder. BEAT_n is its state at beat n.
  localparam [2:0] TAPS = 3'h6;  // the bits that are fed back
  localparam [2:0] BEAT_0 = 3'h1;
  localparam [2:0] BEAT_1 = 3'h2;
  localparam [2:0] BEAT_5 = 3'h6;

  reg [2:0] count_q;
  wire moves = rst || step;
  always @(posedge clk) begin
    if (moves) begin
      count_q <= {count_q[1:0], ^(count_q & TAPS)};
      if (rst) count_q <= BEAT_0;
      message_end_q <= count_q == BEAT_1;  // high at beat 2
      last_q <= count_q == BEAT_5;  // high at beat 6
      message_q <= last_q || (message_q && !message_end_q);  // high from beat 0 to 2
      if (rst) begin
        message_end_q <= 1'b0;
        last_q <= 1'b0;
        message_q <= 1'b1;
      end
    end
  end
endmodule

// Feeds the message to the divider, then shifts the remainder out of it.
module rs_encoder_parity_generator (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    input  wire [2:0] in_data,
    input  wire in_blank,  // the data counts as zero
    input  wire in_message,  // the data belongs to the message
    input  wire will_run,
    output wire out_valid,  // at clock 1
    output wire [2:0] out_data,  // at clock 1
    output wire out_is_late,  // the beat is parity
    output wire [2:0] out_late_data  // the parity, in place of out_data
);
  localparam M = 3;  // bits in a symbol
  wire [M-1:0] taken = in_blank ? 3'd0 : in_data;
  wire [M-1:0] taken_at_1;
  rs_encoder_pipeline #(.WIDTH(3), .CLOCKS(1)) u_taken_at_1 (
      .clk(clk), .run(run), .in(taken), .out(taken_at_1));

  wire [M-1:0] data = taken_at_1;
  wire coming_valid = in_valid;
  wire coming_message = in_message;
  wire [M-1:0] dividend = data;
  wire [M-1:0] leading;

  // The divider's controls reach all of its state, so they come straight from registers.
  // Shifting the parity out leaves zeros behind, and a reset does the same in one step.
  reg valid_q, divide_q;
  wire valid_d = run ? coming_valid : valid_q;
  always @(posedge clk) begin
    valid_q <= valid_d && !rst;
    divide_q <= (valid_d && will_run) || rst;
  end
  reg parity_q;
  always @(posedge clk) parity_q <= (run ? !coming_message : parity_q) || rst;
  reg clear_q;
  always @(posedge clk) clear_q <= rst;

  wire [M-1:0] sum = dividend ^ leading;
  rs_encoder_divider u_divider (
      .clk(clk),
      .step(divide_q),
      .restart(clear_q),
      .draining(parity_q),
      .feedback(sum),
      .leading(leading)
  );

  // After the message the data is zero, so the sum is the parity.
  assign out_valid = valid_q;
  assign {out_data, out_is_late, out_late_data} = {data, parity_q, sum};
endmodule

// Pipeline registers: out is what in was CLOCKS clocks of run ago.
module rs_encoder_pipeline #(parameter WIDTH = 1, parameter CLOCKS = 1) (
    input  wire clk,
    input  wire run,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
  reg [CLOCKS*WIDTH-1:0] line_q;
  wire [CLOCKS*WIDTH-1:0] line_d;
  assign {out, line_d} = {line_q, in};

  always @(posedge clk) begin
    if (run) line_q <= line_d;
  end
endmodule

// The LFSR that divides by the generator. The feedback is registered as the sums of its
// bits that the taps have in common, so that the many taps are driven straight from flip-flops.
module rs_encoder_divider (
    input  wire clk,
    input  wire step,
    input  wire restart,  // this step forgets the remainder so far
    input  wire draining,  // the feedback counts as zero
    input  wire [2:0] feedback,
    output wire [2:0] leading  // the highest terms of the remainder so far
);
  localparam M = 3;  // bits in a symbol
  reg [3*M-1:0] rest_q;
  reg [2:0] terms_q;

  wire [2:0] terms;
  rs_encoder_divider_terms u_terms (.in(feedback), .out(terms));

  wire [3*M-1:0] lower;
  rs_encoder_divider_taps u_taps (.in({rest_q, terms_q}), .out({lower, leading}));

  always @(posedge clk) begin
    if (step) begin
      terms_q <= draining ? 3'd0 : terms;
      rest_q <= restart ? 9'd0 : lower;
    end
  end
endmodule

// Sums of the feedback's bits that many taps use.
module rs_encoder_divider_terms (
    input  wire [2:0] in,
    output wire [2:0] out
);
  assign out = sums_of(in);

  // Each bit is a sum of bits of x.
  function [2:0] sums_of(input [2:0] x);
    begin
      sums_of[0] = x[0] ^ x[2];
      sums_of[1] = x[1] ^ x[2];
      sums_of[2] = x[0] ^ x[1] ^ x[2];
    end
  endfunction
endmodule

// The remainder, with its highest term in the lowest bits, from those sums and the rest of the state.
module rs_encoder_divider_taps (
    input  wire [11:0] in,
    output wire [11:0] out
);
  assign out = sums_of(in);

  // Each bit is a sum of bits of x.
  function [11:0] sums_of(input [11:0] x);
    begin
      sums_of[0] = x[3] ^ x[0];
      sums_of[1] = x[4] ^ x[2];
      sums_of[2] = x[5] ^ x[1];
      sums_of[3] = x[6] ^ x[1] ^ x[2];
      sums_of[4] = x[7] ^ x[0] ^ x[2];
      sums_of[5] = x[8] ^ x[0] ^ x[1] ^ x[2];
      sums_of[6] = x[9] ^ x[0] ^ x[1] ^ x[2];
      sums_of[7] = x[10] ^ x[0];
      sums_of[8] = x[11] ^ x[0] ^ x[2];
      sums_of[9] = x[0];
      sums_of[10] = x[2];
      sums_of[11] = x[1];
    end
  endfunction
endmodule

// Skid buffer. What feeds it moves only while run_q is high. That is a register, so it falls one
// clock after the sink refuses a beat; until it rises, the sink sees the copy that is kept here.
// After a reset, and where registers start as zeros, nothing moves and nothing is offered.
module rs_encoder_skid_buffer (
    input  wire clk,
    input  wire rst,
    output reg  run_q,  // what feeds it may move
    output wire will_run,  // in the next clock, unless there is a reset
    input  wire in_valid,
    input  wire [3:0] in_beat,
    input  wire in_use_late,
    input  wire [2:0] in_late,  // settles late in the clock, and replaces in_beat's lowest bits
    input  wire out_ready,
    output wire out_valid,
    output wire [3:0] out_beat
);
  reg stalled_q;
  reg [3:0] refused_q;

  assign out_valid = in_valid || stalled_q;
  wire [3:0] early = stalled_q ? refused_q : in_beat;
  assign out_beat = {early[3], in_use_late && !stalled_q ? in_late : early[2:0]};
  assign will_run = out_ready || !out_valid;

  always @(posedge clk) begin
    refused_q <= out_beat;
    run_q <= will_run;
    stalled_q <= !will_run;
    if (rst) begin
      run_q <= 1'b0;
      stalled_q <= 1'b0;
    end
  end
endmodule

// Decoder: syndromes, key equation, Chien search and Forney's formula, then an XOR with the delayed
// input. No stage waits for another: each has finished before the next codeword can reach it.
module rs_decoder (
    (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 clk CLK" *)
    (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst" *)
    input  wire clk,
    (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 rst RST" *)
    (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
    input  wire rst,  // synchronous, active high
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TDATA" *)
    input  wire [2:0] s_axis_tdata,  // one symbol
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TVALID" *)
    input  wire s_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TREADY" *)
    output wire s_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TLAST" *)
    input  wire s_axis_tlast,  // may be tied low
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TDATA" *)
    output wire [2:0] m_axis_tdata,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TVALID" *)
    output wire m_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TREADY" *)
    input  wire m_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TLAST" *)
    output wire m_axis_tlast,  // last beat of a block
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TUSER" *)
    output wire m_axis_tuser,  // with tlast: the block failed
    output wire [2:0] stat_corrected  // with tlast: symbols changed
);
  localparam M = 3;  // bits in a symbol
  // The pipeline's clock enable. Only the output stage moves without it.
  wire run, will_run;

  wire rx_valid, rx_last;
  wire [M-1:0] rx_data;
  wire rx_rejected;
  rs_decoder_framer u_framer (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_data(s_axis_tdata),
      .in_valid(s_axis_tvalid),
      .in_last(s_axis_tlast),
      .will_run(will_run),
      .in_ready(s_axis_tready),
      .out_valid_q(rx_valid),
      .out_last_q(rx_last),
      .out_data_q(rx_data),
      .out_rejected_q(rx_rejected)
  );

  // A job is all that the key-equation solver needs to know of one codeword.
  wire job_valid;
  wire [4*M-1:0] job_syndromes;
  rs_decoder_syndrome_stage u_syndrome_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(rx_valid),
      .in_last(rx_last),
      .in_data(rx_data),
      .out_valid(job_valid),
      .out_syndromes(job_syndromes)
  );

  wire [4*M-1:0] scaled_syndromes;
  rs_decoder_syndrome_scaler u_syndrome_scaler (.in(job_syndromes), .out(scaled_syndromes));

  wire solver_valid;
  wire [3*M-1:0] solver_locator;
  wire [2*M-1:0] solver_evaluator;
  wire [1:0] solver_degree;
  wire solver_uncorrectable;
  rs_decoder_solver u_solver (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(job_valid),
      .in_syndromes(scaled_syndromes),
      .out_valid(solver_valid),
      .out_locator(solver_locator),
      .out_evaluator(solver_evaluator),
      .out_degree(solver_degree),
      .out_uncorrectable(solver_uncorrectable)
  );

  // Once a block is solved, its beats are replayed. Below, clocks count from that moment.
  wire solved = solver_valid;
  wire push_tag;

  wire tag_rejected;
  rs_decoder_tag_register u_tag_register (
      .clk(clk), .push(push_tag), .in(rx_rejected), .out_q(tag_rejected));

  wire rejected, active, load, first, sending, last_sent, last;
  rs_decoder_chien_control u_chien_control (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_rejected(tag_rejected),
      .solved(solved),
      .rejected_q(rejected),
      .active_q(active),
      .load_q(load),
      .first(first),
      .sending(sending),
      .last_sent(last_sent),
      .last(last)
  );

  wire active_at_2;
  rs_decoder_control_pipeline #(.WIDTH(1), .CLOCKS(1)) u_active_at_2 (
      .clk(clk), .rst(rst), .run(run), .in(active), .out(active_at_2));

  wire fetching = active_at_2;

  wire data_fifo_pop;
  wire [M-1:0] received;
  rs_decoder_data_fifo u_data_fifo (
      .clk(clk),
      .rst(rst),
      .run(run),
      .push(rx_valid),
      .in(rx_data),
      .pop(data_fifo_pop),
      .out(received)
  );
  assign data_fifo_pop = run && fetching;
  assign push_tag = rx_valid && rx_last;

  wire failed;
  wire [2:0] corrected;
  wire [M-1:0] errors;
  rs_decoder_error_search u_error_search (
      .clk(clk),
      .run(run),
      .in_locator(solver_locator),
      .in_evaluator(solver_evaluator),
      .in_degree(solver_degree),
      .in_uncorrectable(solver_uncorrectable),
      .in_valid(solver_valid),
      .load(load),
      .first(first),
      .rejected(rejected),
      .word_failed(failed),
      .word_corrected(corrected),
      .errors(errors)
  );

  wire [M-1:0] corrected_data;
  rs_decoder_corrector u_corrector (
      .in_received(received), .in_errors(errors), .out_data(corrected_data));

  wire sending_at_4;
  rs_decoder_control_pipeline #(.WIDTH(1), .CLOCKS(3)) u_sending_at_4 (
      .clk(clk), .rst(rst), .run(run), .in(sending), .out(sending_at_4));

  wire last_sent_at_4;
  rs_decoder_control_pipeline #(.WIDTH(1), .CLOCKS(3)) u_last_sent_at_4 (
      .clk(clk), .rst(rst), .run(run), .in(last_sent), .out(last_sent_at_4));

  wire last_at_4;
  rs_decoder_control_pipeline #(.WIDTH(1), .CLOCKS(3)) u_last_at_4 (
      .clk(clk), .rst(rst), .run(run), .in(last), .out(last_at_4));

  wire [M-1:0] tx_data;
  wire tx_valid, tx_last, tx_failed;
  wire [2:0] tx_corrected;
  rs_decoder_output_register u_output (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_sending(sending_at_4),
      .in_last_sent(last_sent_at_4),
      .in_last(last_at_4),
      .in_data(corrected_data),
      .in_failed(failed),
      .in_corrected(corrected),
      .out_data_q(tx_data),
      .out_valid_q(tx_valid),
      .out_last_q(tx_last),
      .out_failed_q(tx_failed),
      .out_corrected_q(tx_corrected)
  );

  rs_decoder_skid_buffer u_skid_buffer (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid(tx_valid),
      .in_beat({tx_corrected, tx_failed, tx_last, tx_data}),
      .out_ready(m_axis_tready),
      .out_valid(m_axis_tvalid),
      .out_beat({stat_corrected, m_axis_tuser, m_axis_tlast, m_axis_tdata})
  );
endmodule

// Input register. After an early tlast it takes nothing more and makes up the block's
// full length with zeros, so every later stage sees whole blocks.
module rs_decoder_framer (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire [2:0] in_data,
    input  wire in_valid,
    input  wire in_last,  // may be tied low
    input  wire will_run,
    output wire in_ready,
    output reg  out_valid_q,  // there is a beat, and will_run was high
    output reg  out_last_q,  // the block's last beat
    output reg  [2:0] out_data_q,
    output reg  out_rejected_q  // tlast was misplaced
);
  reg valid_q, padding_q;
  wire arrives = in_valid;
  assign in_ready = run && !padding_q;
  wire offered = padding_q || arrives;
  wire taken = run && offered;
  wire valid_d = run ? offered : valid_q;
  wire closed = padding_q || in_last;
  wire last;

  wire full;
  rs_decoder_framer_beats u_beats (.clk(clk), .rst(rst), .step(taken), .full_q(full));
  assign last = full;

  wire used = !padding_q;  // the symbol is from the input

  always @(posedge clk) begin
    // A reset counts as a beat, which saves a gate where flip-flops reset only while enabled.
    if (rst || taken) begin
      padding_q <= closed && !last && !rst;
      out_last_q <= last;
      out_data_q <= (used ? in_data : 3'd0);
      out_rejected_q <= padding_q;
    end
    valid_q <= valid_d && !rst;
    out_valid_q <= valid_d && will_run && !rst;  // one register, since it is a wide enable
  end
endmodule

// The beats of a block, as they come in.
// It counts from 0 to 6. Each flag is decoded a step early, into a register.
module rs_decoder_framer_beats (
    input  wire clk,
    input  wire rst,
    input  wire step,
    output reg  full_q
);
  // The count is an LFSR, which needs no adder. BEAT_n is its state at beat n.
  localparam [2:0] TAPS = 3'h6;  // the bits that are fed back
  localparam [2:0] BEAT_0 = 3'h1;
  localparam [2:0] BEAT_5 = 3'h6;

  reg [2:0] count_q;
  wire moves = rst || step;
  always @(posedge clk) begin
    if (moves) begin
      count_q <= {count_q[1:0], ^(count_q & TAPS)};
      if (rst) count_q <= BEAT_0;
      full_q <= count_q == BEAT_5;  // high at beat 6
      if (rst) begin
        full_q <= 1'b0;
      end
    end
  end
endmodule

// Syndrome stage: while a block comes in, it finds all that the solver must know of each codeword.
// The syndromes leave last root first, which gives Forney's formula cheaper constants.
module rs_decoder_syndrome_stage (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,  // only while run is high
    input  wire in_last,
    input  wire [2:0] in_data,
    output wire out_valid,  // at clock 1: the block's last jobs are complete
    output wire [11:0] out_syndromes  // 4 symbols at clock 1: last root first
);
  wire first;

  rs_decoder_first_row u_first_row (
      .clk(clk), .rst(rst), .step(in_valid), .last(in_last), .first_q(first));

  wire valid = in_valid;
  wire last = in_last;
  wire step, complete;
  assign step = valid;
  assign complete = valid && last;

  rs_decoder_syndromes u_syndromes (
      .clk(clk), .data(in_data), .step(step), .first(first), .syndromes_q(out_syndromes));

  rs_decoder_control_pipeline #(.WIDTH(1), .CLOCKS(1)) u_out_valid (
      .clk(clk), .rst(rst), .run(run), .in(complete), .out(out_valid));
endmodule

// first_q is high in the first beat of a block.
module rs_decoder_first_row (
    input  wire clk,
    input  wire rst,
    input  wire step,
    input  wire last,  // this beat ends a block
    output reg  first_q
);
  always @(posedge clk) begin
    if (step) first_q <= last;
    if (rst) first_q <= 1'b1;
  end
endmodule

// Syndromes: a word's value at roots of the generator, by Horner's rule.
module rs_decoder_syndromes (
    input  wire clk,
    input  wire [2:0] data,
    input  wire step,
    input  wire first,  // the beat begins its codeword
    output reg  [11:0] syndromes_q  // 4 symbols at clock 1
);
  localparam M = 3;  // bits in a symbol
  wire [4*M-1:0] stepped;
  rs_decoder_times_alpha_minus_3 u_stepped0 (.in(syndromes_q[0*M+:M]), .out(stepped[0*M+:M]));
  rs_decoder_times_alpha_3 u_stepped1 (.in(syndromes_q[1*M+:M]), .out(stepped[1*M+:M]));
  rs_decoder_times_alpha_2 u_stepped2 (.in(syndromes_q[2*M+:M]), .out(stepped[2*M+:M]));
  rs_decoder_times_alpha u_stepped3 (.in(syndromes_q[3*M+:M]), .out(stepped[3*M+:M]));

  always @(posedge clk) if (step) syndromes_q <= {4{data}} ^ (first ? 12'd0 : stepped);
endmodule

// A symbol times alpha^-3.
module rs_decoder_times_alpha_minus_3 (
    input  wire [2:0] in,
    output wire [2:0] out
);
  assign out = sums_of(in);

  // Each bit is a sum of bits of x.
  function [2:0] sums_of(input [2:0] x);
    begin
      sums_of[0] = x[1] ^ x[2];
      sums_of[1] = x[0] ^ x[1];
      sums_of[2] = x[0] ^ x[1] ^ x[2];
    end
  endfunction
endmodule

// A symbol times alpha^3.
module rs_decoder_times_alpha_3 (
    input  wire [2:0] in,
    output wire [2:0] out
);
  assign out = sums_of(in);

  // Each bit is a sum of bits of x.
  function [2:0] sums_of(input [2:0] x);
    begin
      sums_of[0] = x[0] ^ x[2];
      sums_of[1] = x[0] ^ x[1] ^ x[2];
      sums_of[2] = x[1] ^ x[2];
    end
  endfunction
endmodule

// A symbol times alpha^2.
module rs_decoder_times_alpha_2 (
    input  wire [2:0] in,
    output wire [2:0] out
);
  assign out = sums_of(in);

  // Each bit is a sum of bits of x.
  function [2:0] sums_of(input [2:0] x);
    begin
      sums_of[0] = x[1];
      sums_of[1] = x[1] ^ x[2];
      sums_of[2] = x[0] ^ x[2];
    end
  endfunction
endmodule

// A symbol times alpha.
module rs_decoder_times_alpha (
    input  wire [2:0] in,
    output wire [2:0] out
);
  assign out = sums_of(in);

  // Each bit is a sum of bits of x.
  function [2:0] sums_of(input [2:0] x);
    begin
      sums_of[0] = x[2];
      sums_of[1] = x[0] ^ x[2];
      sums_of[2] = x[1];
    end
  endfunction
endmodule

// Pipeline registers: out is what in was CLOCKS clocks of run ago.
// A reset empties them.
module rs_decoder_control_pipeline #(parameter WIDTH = 1, parameter CLOCKS = 1) (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
  reg [CLOCKS*WIDTH-1:0] line_q;
  wire [CLOCKS*WIDTH-1:0] line_d;
  assign {out, line_d} = {line_q, in};

  always @(posedge clk) begin
    if (run) line_q <= line_d;
    if (rst) line_q <= 0;
  end
endmodule

// One constant on each syndrome makes positions count from the start of the codeword.
module rs_decoder_syndrome_scaler (
    input  wire [11:0] in,  // 4 symbols
    output wire [11:0] out  // 4 symbols
);
  localparam M = 3;  // bits in a symbol
  rs_decoder_times_alpha_minus_3 u_out0 (.in(in[0*M+:M]), .out(out[0*M+:M]));
  rs_decoder_times_alpha_3 u_out1 (.in(in[1*M+:M]), .out(out[1*M+:M]));
  rs_decoder_times_alpha_2 u_out2 (.in(in[2*M+:M]), .out(out[2*M+:M]));
  rs_decoder_times_alpha u_out3 (.in(in[3*M+:M]), .out(out[3*M+:M]));
endmodule

// Key-equation solver: the Berlekamp-Massey algorithm as Sarwate and Shanbhag reformulated it.
// With up(delta) for delta moved down one entry, each step, of 4 in all, computes
//   delta = gamma * up(delta) + delta[0] * theta
// and, if the locator must grow, a swap: theta = up(delta), gamma = delta[0].
// delta starts as the syndromes, 2 zeros and a 1. theta counts as zero until the first swap.
module rs_decoder_solver (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    input  wire [11:0] in_syndromes,  // 4 symbols
    output wire out_valid,  // at clock 5
    output wire [8:0] out_locator,  // 3 symbols at clock 5: the constant term in the lowest bits
    output wire [5:0] out_evaluator,  // 2 symbols at clock 5: the numerator of Forney's formula
    output wire [1:0] out_degree,  // at clock 5: how many roots the locator must have
    output wire out_uncorrectable  // at clock 5: more errors than the code can correct
);
  localparam M = 3;  // bits in a symbol
  wire [M-1:0] discrepancy;
  wire [6*M-1:0] result;

  wire idle, swap, blank;
  rs_decoder_solver_control u_control (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(in_valid),
      .discrepancy(discrepancy),
      .idle_q(idle),
      .out_valid_q(out_valid),
      .swap(swap),
      .blank(blank),
      .out_degree(out_degree),
      .out_uncorrectable(out_uncorrectable)
  );

  wire [6*M-1:0] up, theta;
  rs_decoder_solver_array u_array (
      .clk(clk),
      .run(run),
      .swap(swap),
      .blank(blank),
      .idle(idle),
      .in_syndromes(in_syndromes),
      .result(result),
      .up_q(up),
      .theta_q(theta),
      .discrepancy(discrepancy),
      .out_locator(out_locator),
      .out_evaluator(out_evaluator)
  );

  rs_decoder_solver_cells u_cells (
      .clk(clk),
      .run(run),
      .swap(swap),
      .idle(idle),
      .discrepancy(discrepancy),
      .up(up),
      .theta(theta),
      .result(result)
  );
endmodule

// The control of the steps for one codeword. An idle solver loads its inputs in every clock,
// so a job has only that flag to clear.
module rs_decoder_solver_control (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    input  wire [2:0] discrepancy,  // delta[0], as a step opens
    output reg  idle_q,  // the inputs are loaded in every clock
    output reg  out_valid_q,  // the solution is ready
    output wire swap,  // from one clock after the step opens
    output wire blank,  // theta counts as zero
    output wire [1:0] out_degree,  // how many roots the locator must have
    output wire out_uncorrectable  // more errors than the code can correct
);
  wire finishing;  // the last step has given the locator and the evaluator
  wire opens;  // a step begins

  wire last_step;
  rs_decoder_solver_steps u_steps (.clk(clk), .step(opens), .restart(idle_q), .last_step_q(last_step));

  wire k_negative;
  rs_decoder_solver_degree u_degree (
      .clk(clk),
      .run(run),
      .discrepancy(discrepancy),
      .idle(idle_q),
      .blank(blank),
      .k_negative(k_negative),
      .swap_q(swap),
      .out_degree_q(out_degree)
  );

  assign opens = run;
  assign finishing = !idle_q && last_step;
  always @(posedge clk) begin
    if (run) begin
      idle_q <= idle_q ? !in_valid : finishing;
      out_valid_q <= finishing;
    end
    if (rst) begin
      idle_q <= 1'b1;
      out_valid_q <= 1'b0;
    end
  end
  assign out_uncorrectable = k_negative;
endmodule

// The solver's steps.
// It counts from 0 to 3. Each flag is decoded a step early, into a register.
module rs_decoder_solver_steps (
    input  wire clk,
    input  wire step,
    input  wire restart,  // with step: go to 0
    output reg  last_step_q
);
  // The count is an LFSR, which needs no adder. STEP_n is its state at step n.
  localparam [2:0] TAPS = 3'h6;  // the bits that are fed back
  localparam [2:0] STEP_0 = 3'h1;
  localparam [2:0] STEP_2 = 3'h5;

  reg [2:0] count_q;
  always @(posedge clk) begin
    if (step) begin
      count_q <= {count_q[1:0], ^(count_q & TAPS)};
      if (restart || last_step_q) count_q <= STEP_0;
      last_step_q <= count_q == STEP_2;  // high at step 3
      if (restart) begin
        last_step_q <= 1'b0;
      end
    end
  end
endmodule

// Decides which steps swap. Here k is Sarwate and Shanbhag's counter: the steps done,
// less twice the locator's degree. While k is negative no step swaps, and each adds one to the degree.
module rs_decoder_solver_degree (
    input  wire clk,
    input  wire run,
    input  wire [2:0] discrepancy,  // delta[0], as a step opens
    input  wire idle,
    output wire blank,  // theta counts as zero
    output wire k_negative,  // after the last step: there are too many errors
    output reg  swap_q,  // from one clock after the step opens
    output reg  [1:0] out_degree_q
);
  reg [3:0] k_q;  // one step behind
  reg blank_q;  // no earlier step has swapped
  wire swap = swap_q;
  assign k_negative = swap || (k_q[3] && !(&k_q));  // found without a carry

  wire opens = run;
  wire negative = k_negative;  // k is, as the step opens
  wire has_swapped = swap;
  assign blank = blank_q && !swap;

  wire barred = negative;
  wire grows = negative;
  wire nonzero = {|discrepancy};
  wire will_swap = barred ? 1'd0 : nonzero;

  always @(posedge clk) begin
    if (run) blank_q <= idle || (blank_q && !has_swapped);
    if (opens) begin
      swap_q <= will_swap;
      k_q <= swap ? ~k_q : k_q + 4'd1;
      out_degree_q <= out_degree_q + {1'd0, grows};
      if (idle) begin
        swap_q <= 1'd0;
        k_q <= {4{1'b1}};
        out_degree_q <= 2'd0;
      end
    end
  end
endmodule

// delta and theta with a cell for each of their 6 entries, so that a step takes one clock.
// delta is the cells' result. It is loaded through the cells, which pass it on.
module rs_decoder_solver_array (
    input  wire clk,
    input  wire run,
    input  wire swap,  // from one clock after the step opens
    input  wire blank,  // theta counts as zero
    input  wire idle,
    input  wire [11:0] in_syndromes,  // 4 symbols
    input  wire [17:0] result,  // 6 symbols: of the cells
    output reg  [17:0] up_q,  // 6 symbols: up(delta)
    output reg  [17:0] theta_q,  // 6 symbols
    output wire [2:0] discrepancy,  // delta[0], as a step opens
    output wire [8:0] out_locator,  // 3 symbols: after the last step
    output wire [5:0] out_evaluator  // 2 symbols
);
  localparam M = 3;  // bits in a symbol
  reg first_step_q;
  always @(posedge clk) if (run) first_step_q <= idle;
  wire [6*M-1:0] up = idle ? {6'd0, in_syndromes} : {{2'd0, first_step_q}, result[1*M+:5*M]};

  always @(posedge clk) begin
    if (run) begin
      up_q <= up;
      if (swap) theta_q <= up_q;
      if (blank) theta_q <= 18'd0;
      if (idle) theta_q <= 18'd0;
    end
  end

  // The steps move the evaluator and the locator down into the syndromes' place.
  assign discrepancy = result[0*M+:M];
  assign {out_locator, out_evaluator} = result[0*M+:5*M];
endmodule

// The cells, with two multipliers each: result = gamma * up + discrepancy * theta.
module rs_decoder_solver_cells (
    input  wire clk,
    input  wire run,
    input  wire swap,  // from one clock after the step opens
    input  wire idle,
    input  wire [2:0] discrepancy,  // delta[0], as a step opens
    input  wire [17:0] up,  // 6 symbols: up(delta)
    input  wire [17:0] theta,  // 6 symbols
    output wire [17:0] result  // 6 symbols
);
  localparam [4:0] UNITY = 5'b01001;  // the entries of the matrix that multiplies by 1

  reg [4:0] gamma_q, factor_q;  // gamma and the step's discrepancy, as multipliers' matrices

  wire [2:0] matrix_in;
  wire [4:0] matrix;
  rs_decoder_multiplier_matrix u_matrix (.in(matrix_in), .out(matrix));

  rs_decoder_solver_cells_multiplier u_multipliers[5:0] (
      .a(factor_q), .b(theta), .c(gamma_q), .d(up), .product(result));
  assign matrix_in = discrepancy;
  always @(posedge clk) if (run) factor_q <= matrix;

  // With gamma = 1 and theta = 0 the result is up, so the cells pass a word through unchanged.
  wire passes = idle;
  always @(posedge clk) if (run && (passes || swap)) gamma_q <= passes ? UNITY : factor_q;
endmodule

// The distinct entries of the matrix that multiplies by a symbol.
module rs_decoder_multiplier_matrix (
    input  wire [2:0] in,
    output wire [4:0] out
);
  assign out = sums_of(in);

  // Each bit is a sum of bits of x.
  function [4:0] sums_of(input [2:0] x);
    begin
      sums_of[2:0] = x;
      sums_of[3] = x[0] ^ x[2];
      sums_of[4] = x[1] ^ x[2];
    end
  endfunction
endmodule

// Mastrovito's multiplier: product = a * b + c * d.
module rs_decoder_solver_cells_multiplier (
    input  wire [4:0] a,  // the entries of its matrix
    input  wire [2:0] b,
    input  wire [4:0] c,  // the entries of its matrix
    input  wire [2:0] d,
    output wire [2:0] product
);
  // Each bit of the operand selects a column of the matrix. A bracket fills a 4-input LUT.
  wire [2:0] sums =
      (a[2:0] & {3{b[0]}} ^ {a[1], a[3:2]} & {3{b[1]}}) ^
      ({a[3], a[4], a[1]} & {3{b[2]}} ^ c[2:0] & {3{d[0]}}) ^
      ({c[1], c[3:2]} & {3{d[1]}} ^ {c[3], c[4], c[1]} & {3{d[2]}});
  assign product = sums;
endmodule

// What the framer knows of each block, kept until the block is searched.
// Each word is used before the next one comes, so one register is enough.
module rs_decoder_tag_register (
    input  wire clk,
    input  wire push,
    input  wire in,
    output reg  out_q
);
  always @(posedge clk) if (push) out_q <= in;
endmodule

// Goes through the beats of a block once more, for the Chien search and for the output.
module rs_decoder_chien_control (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_rejected,  // tlast was misplaced
    input  wire solved,  // a block's search starts
    output reg  rejected_q,  // at clock 1
    output reg  active_q,  // at clock 1: there is a beat
    output reg  load_q,  // there is no beat, or the last one
    output wire first,  // at clock 1: the beat begins its codewords
    output wire sending,  // at clock 1: the beat has symbols that go out
    output wire last_sent,  // at clock 1: with sending: they are the block's last
    output wire last  // at clock 1: the block's last beat
);
  wire beats_restart, last_but_one, kept, full;
  rs_decoder_chien_beats u_beats (
      .clk(clk),
      .step(run),
      .restart(beats_restart),
      .first_q(first),
      .last_but_one_q(last_but_one),
      .kept_q(kept),
      .last_sent_q(last_sent),
      .full_q(full)
  );
  assign sending = active_q && kept;
  assign last = active_q && full;
  assign beats_restart = !active_q;

  always @(posedge clk) begin
    if (run) active_q <= solved || (active_q && !last);
    if (rst) active_q <= 1'b0;
    if (run && solved) rejected_q <= in_rejected;
  end

  // Between blocks the search keeps loading, and so stands still.
  always @(posedge clk) begin
    if (run) load_q <= load_q ? !solved : last_but_one;
    if (rst) load_q <= 1'b1;
  end
endmodule

// The beats of a block, as they are searched.
// It counts from 0 to 6. Each flag is decoded a step early, into a register.
module rs_decoder_chien_beats (
    input  wire clk,
    input  wire step,
    input  wire restart,  // with step: go to 0
    output reg  first_q,
    output reg  last_but_one_q,
    output reg  kept_q,
    output reg  last_sent_q,
    output reg  full_q
);
  // The count is an LFSR, which needs no adder. BEAT_n is its state at beat n.
  localparam [2:0] TAPS = 3'h6;  // the bits that are fed back
  localparam [2:0] BEAT_0 = 3'h1;
  localparam [2:0] BEAT_1 = 3'h2;
  localparam [2:0] BEAT_4 = 3'h7;

  reg [2:0] count_q;
  always @(posedge clk) begin
    if (step) begin
      count_q <= {count_q[1:0], ^(count_q & TAPS)};
      if (restart) count_q <= BEAT_0;
      first_q <= full_q;  // high at beat 0
      last_sent_q <= count_q == BEAT_1;  // high at beat 2
      last_but_one_q <= count_q == BEAT_4;  // high at beat 5
      full_q <= last_but_one_q;  // high at beat 6
      kept_q <= full_q || (kept_q && !last_sent_q);  // high from beat 0 to 2
      if (restart) begin
        first_q <= 1'b1;
        last_sent_q <= 1'b0;
        last_but_one_q <= 1'b0;
        full_q <= 1'b0;
        kept_q <= 1'b1;
      end
    end
  end
endmodule

// The received beats, kept until their errors are known.
// This FIFO never holds more than 15 words and is never popped empty, so it needs no flags.
module rs_decoder_data_fifo (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire push,
    input  wire [2:0] in,
    input  wire pop,
    output wire [2:0] out  // at clock 2: the oldest word
);
  localparam M = 3;  // bits in a symbol
  localparam [3:0] TAPS = 4'hc;  // the bits that are fed back: the pointers are LFSRs
  localparam [3:0] FIRST = 4'h1;

  reg [3:0] write_q, read_q;
  always @(posedge clk) begin
    if (push) write_q <= {write_q[2:0], ^(write_q & TAPS)};
    if (pop) read_q <= {read_q[2:0], ^(read_q & TAPS)};
    if (rst) begin
      write_q <= FIRST;
      read_q <= FIRST;
    end
  end

  wire [M-1:0] word;
  rs_decoder_ram #(.WIDTH(3), .ADDRESS_BITS(4), .READ_CLOCKS(1)) u_ram (
      .clk(clk),
      .write(push),
      .write_address(write_q),
      .write_data(in),
      .read(run),
      .read_address(read_q),
      .read_data(word)
  );

  rs_decoder_pipeline #(.WIDTH(3), .CLOCKS(1)) u_output (.clk(clk), .run(run), .in(word), .out(out));
endmodule

// A RAM with one write port and one read port. A memory macro can take its place.
module rs_decoder_ram #(parameter WIDTH = 1, parameter ADDRESS_BITS = 1, parameter READ_CLOCKS = 1) (
    input  wire clk,
    input  wire write,
    input  wire [ADDRESS_BITS-1:0] write_address,
    input  wire [WIDTH-1:0] write_data,
    input  wire read,  // while it is low, a clocked read holds its word
    input  wire [ADDRESS_BITS-1:0] read_address,
    output wire [WIDTH-1:0] read_data
);
  generate
    if (READ_CLOCKS == 0) begin : unclocked
      reg [WIDTH-1:0] words[0:2**ADDRESS_BITS-1];
      always @(posedge clk) if (write) words[write_address] <= write_data;
      assign read_data = words[read_address];
      wire unused_read = read;
    end else begin : clocked
      // A read that meets a write is never used. Yosys, Quartus, Synplify and Vivado each have an attribute for that.
      (* no_rw_check, ramstyle = "no_rw_check", syn_ramstyle = "no_rw_check", rw_addr_collision = "no" *)
      reg [WIDTH-1:0] words[0:2**ADDRESS_BITS-1];
      reg [WIDTH-1:0] word_q;
      always @(posedge clk) begin
        if (write) words[write_address] <= write_data;
        if (read) word_q <= words[read_address];
      end
      assign read_data = word_q;
    end
  endgenerate
endmodule

// Pipeline registers: out is what in was CLOCKS clocks of run ago.
module rs_decoder_pipeline #(parameter WIDTH = 1, parameter CLOCKS = 1) (
    input  wire clk,
    input  wire run,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
  reg [CLOCKS*WIDTH-1:0] line_q;
  wire [CLOCKS*WIDTH-1:0] line_d;
  assign {out, line_d} = {line_q, in};

  always @(posedge clk) begin
    if (run) line_q <= line_d;
  end
endmodule

// Finds the errors of a codeword from its solution: Chien search, Forney's formula, and the verdict.
module rs_decoder_error_search (
    input  wire clk,
    input  wire run,
    input  wire [8:0] in_locator,  // 3 symbols: the constant term in the lowest bits
    input  wire [5:0] in_evaluator,  // 2 symbols: the numerator of Forney's formula
    input  wire [1:0] in_degree,  // how many roots the locator must have
    input  wire in_uncorrectable,  // more errors than the code can correct
    input  wire in_valid,
    input  wire load,  // the search takes its inputs
    input  wire first,  // at clock 1: the beat begins its codewords
    input  wire rejected,  // at clock 1: at a block's end: it fails
    output wire word_failed,  // at clock 4: at a codeword's last beat
    output wire [2:0] word_corrected,  // at clock 4: the symbols changed in it
    output wire [2:0] errors  // at clock 4
);
  localparam M = 3;  // bits in a symbol
  // The search is told when to load, so at most the verdict needs in_valid.
  wire unused_valid = in_valid;

  wire [M-1:0] even, odd, numerator;
  rs_decoder_chien_search u_chien_search (
      .clk(clk),
      .run(run),
      .load(load),
      .locator(in_locator),
      .evaluator(in_evaluator),
      .even(even),
      .odd(odd),
      .numerator(numerator)
  );

  wire roots;
  rs_decoder_forney u_forney (
      .clk(clk),
      .run(run),
      .even(even),
      .odd(odd),
      .numerator(numerator),
      .root_q(roots),
      .error(errors)
  );

  wire first_at_3;
  rs_decoder_pipeline #(.WIDTH(1), .CLOCKS(2)) u_first_at_3 (
      .clk(clk), .run(run), .in(first), .out(first_at_3));

  wire rejected_at_4;
  rs_decoder_pipeline #(.WIDTH(1), .CLOCKS(3)) u_rejected_at_4 (
      .clk(clk), .run(run), .in(rejected), .out(rejected_at_4));

  rs_decoder_verdict u_verdict (
      .clk(clk),
      .run(run),
      .load(in_valid),
      .degree(in_degree),
      .uncorrectable(in_uncorrectable),
      .roots(roots),
      .first(first_at_3),
      .rejected(rejected_at_4),
      .word_failed(word_failed),
      .word_corrected(word_corrected)
  );
endmodule

// Chien search. Each position has a field element X, and z = 1/X. The position is wrong
// if the even and odd halves of the locator polynomial cancel at z.
// The terms have the further factor z^-1, chosen to make the constants cheap.
// It moves no root, and cancels in Forney's quotient.
module rs_decoder_chien_search (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire [8:0] locator,  // 3 symbols: the constant term in the lowest bits
    input  wire [5:0] evaluator,  // 2 symbols: the numerator of Forney's formula
    output wire [2:0] even,  // at clock 2: the locator's even half
    output wire [2:0] odd,  // at clock 2: the locator's odd half
    output wire [2:0] numerator  // at clock 2: the evaluator
);
  localparam M = 3;  // bits in a symbol
  rs_decoder_chien_even u_even (
      .clk(clk), .run(run), .load(load), .coefficients({locator[2*M+:M], locator[0*M+:M]}), .values(even));

  rs_decoder_chien_odd u_odd (
      .clk(clk), .run(run), .load(load), .coefficients(locator[1*M+:M]), .values(odd));

  rs_decoder_chien_numerator u_numerator (
      .clk(clk), .run(run), .load(load), .coefficients(evaluator), .values(numerator));
endmodule

// The Chien search of the locator's even half. Each term is a coefficient times a power of z.
module rs_decoder_chien_even (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire [5:0] coefficients,  // 2 symbols
    output wire [2:0] values  // at clock 2
);
  localparam M = 3;  // bits in a symbol
  reg [2*M-1:0] terms_q;

  wire [2*M-1:0] stepped;
  rs_decoder_times_alpha u_stepped0 (.in(terms_q[0*M+:M]), .out(stepped[0*M+:M]));
  rs_decoder_times_alpha_minus_1 u_stepped1 (.in(terms_q[1*M+:M]), .out(stepped[1*M+:M]));

  wire [M-1:0] values_at_1;
  rs_decoder_chien_even_sums u_sums (.in(terms_q), .out(values_at_1));

  rs_decoder_pipeline #(.WIDTH(3), .CLOCKS(1)) u_values (
      .clk(clk), .run(run), .in(values_at_1), .out(values));

  always @(posedge clk) if (run) terms_q <= load ? coefficients : stepped;
endmodule

// A symbol times alpha^-1.
module rs_decoder_times_alpha_minus_1 (
    input  wire [2:0] in,
    output wire [2:0] out
);
  assign out = sums_of(in);

  // Each bit is a sum of bits of x.
  function [2:0] sums_of(input [2:0] x);
    begin
      sums_of[0] = x[0] ^ x[1];
      sums_of[1] = x[2];
      sums_of[2] = x[0];
    end
  endfunction
endmodule

// A polynomial's value, from its terms.
module rs_decoder_chien_even_sums (
    input  wire [5:0] in,  // 2 symbols
    output wire [2:0] out
);
  assign out = in[2:0] ^ in[5:3];
endmodule

// The Chien search of the locator's odd half. Each term is a coefficient times a power of z.
module rs_decoder_chien_odd (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire [2:0] coefficients,
    output wire [2:0] values  // at clock 2
);
  localparam M = 3;  // bits in a symbol
  reg [M-1:0] terms_q;

  wire [M-1:0] stepped;
  assign stepped = terms_q;

  rs_decoder_pipeline #(.WIDTH(3), .CLOCKS(1)) u_values (
      .clk(clk), .run(run), .in(terms_q), .out(values));

  always @(posedge clk) if (run) terms_q <= load ? coefficients : stepped;
endmodule

// The Chien search of the evaluator. Each term is a coefficient times a power of z.
module rs_decoder_chien_numerator (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire [5:0] coefficients,  // 2 symbols
    output wire [2:0] values  // at clock 2
);
  localparam M = 3;  // bits in a symbol
  reg [2*M-1:0] terms_q;

  wire [2*M-1:0] stepped;
  rs_decoder_times_alpha u_stepped0 (.in(terms_q[0*M+:M]), .out(stepped[0*M+:M]));
  assign stepped[1*M+:M] = terms_q[1*M+:M];

  wire [M-1:0] values_at_1;
  rs_decoder_chien_numerator_sums u_sums (.in(terms_q), .out(values_at_1));

  rs_decoder_pipeline #(.WIDTH(3), .CLOCKS(1)) u_values (
      .clk(clk), .run(run), .in(values_at_1), .out(values));

  always @(posedge clk) if (run) terms_q <= load ? coefficients : stepped;
endmodule

// A polynomial's value, from its terms.
module rs_decoder_chien_numerator_sums (
    input  wire [5:0] in,  // 2 symbols
    output wire [2:0] out
);
  assign out = in[2:0] ^ in[5:3];
endmodule

// Forney's formula for one position. At a root of the locator the error is a quotient; elsewhere it is zero.
module rs_decoder_forney (
    input  wire clk,
    input  wire run,
    input  wire [2:0] even,  // the locator's even half
    input  wire [2:0] odd,  // the locator's odd half
    input  wire [2:0] numerator,  // the evaluator
    output reg  root_q,  // at clock 1
    output wire [2:0] error  // at clock 2
);
  localparam M = 3;  // bits in a symbol
  wire [M-1:0] numerator_at_1;
  rs_decoder_pipeline #(.WIDTH(3), .CLOCKS(1)) u_numerator_at_1 (
      .clk(clk), .run(run), .in(numerator), .out(numerator_at_1));

  rs_decoder_forney_division u_division (
      .clk(clk),
      .run(run),
      .denominator(odd),
      .numerator(numerator_at_1),
      .wanted(root_q),
      .quotient(error)
  );

  wire halves_cancel = even == odd;
  always @(posedge clk) if (run) root_q <= halves_cancel;
endmodule

// Division: the numerator times the denominator's reciprocal. The multiplier takes one of them as a matrix.
module rs_decoder_forney_division (
    input  wire clk,
    input  wire run,
    input  wire [2:0] denominator,
    input  wire [2:0] numerator,  // at clock 1
    input  wire wanted,  // at clock 1: without it the quotient is zero
    output wire [2:0] quotient  // at clock 2
);
  localparam M = 3;  // bits in a symbol
  reg [4:0] numerator_q;

  wire [M-1:0] reciprocal;
  rs_decoder_reciprocal u_reciprocal (
      .clk(clk), .run(run), .value(denominator), .reciprocal(reciprocal));

  wire [4:0] matrix;
  rs_decoder_multiplier_matrix u_matrix (.in(numerator), .out(matrix));

  rs_decoder_forney_division_multiplier u_multiplier (.a(numerator_q), .b(reciprocal), .product(quotient));

  always @(posedge clk) if (run) numerator_q <= wanted ? matrix : 5'd0;
endmodule

// Reciprocals from a ROM. It is a case statement, so it needs no initial values.
module rs_decoder_reciprocal (
    input  wire clk,
    input  wire run,
    input  wire [2:0] value,
    output wire [2:0] reciprocal  // at clock 2
);
  localparam M = 3;  // bits in a symbol
  reg [M-1:0] word_q;
  always @(posedge clk) begin
    if (run) begin
      case (value)
        3'h0: word_q <= 3'h0; 3'h1: word_q <= 3'h1; 3'h2: word_q <= 3'h5; 3'h3: word_q <= 3'h6;
        3'h4: word_q <= 3'h7; 3'h5: word_q <= 3'h2; 3'h6: word_q <= 3'h3; 3'h7: word_q <= 3'h4;
      endcase
    end
  end

  rs_decoder_pipeline #(.WIDTH(3), .CLOCKS(1)) u_reciprocal (
      .clk(clk), .run(run), .in(word_q), .out(reciprocal));
endmodule

// Mastrovito's multiplier: product = a * b.
module rs_decoder_forney_division_multiplier (
    input  wire [4:0] a,  // the entries of its matrix
    input  wire [2:0] b,
    output wire [2:0] product
);
  // Each bit of the operand selects a column of the matrix. A bracket fills a 4-input LUT.
  wire [2:0] sums =
      (a[2:0] & {3{b[0]}} ^ {a[1], a[3:2]} & {3{b[1]}}) ^
      ({a[3], a[4], a[1]} & {3{b[2]}});
  assign product = sums;
endmodule

// Verdict. A codeword is decoded only if the solver kept within the code's capacity and the
// locator has as many roots within the codeword as its degree.
module rs_decoder_verdict (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire [1:0] degree,  // how many roots the locator must have
    input  wire uncorrectable,  // more errors than the code can correct
    input  wire roots,  // at clock 3
    input  wire first,  // at clock 3: the beat begins its codeword
    input  wire rejected,  // at clock 4: the codeword fails, whatever is found
    output wire word_failed,  // at clock 4: at a codeword's last beat
    output wire [2:0] word_corrected  // at clock 4: the symbols changed in it
);
  reg [1:0] missing_q;  // roots not yet found
  reg [2:0] changed_q;
  reg uncorrectable_q;
  wire loads;

  wire [1:0] loaded_degree;
  wire loaded_uncorrectable;
  rs_decoder_pipeline #(.WIDTH(3), .CLOCKS(1)) u_facts (
      .clk(clk), .run(loads), .in({degree, uncorrectable}), .out({loaded_degree, loaded_uncorrectable}));
  assign loads = run && load;

  always @(posedge clk) begin
    if (run) begin
      missing_q <= (first ? loaded_degree : missing_q) - {1'd0, roots};
      changed_q <= first ? {1'd0, loaded_degree} : changed_q;  // if all are found, each is a change
      uncorrectable_q <= first ? loaded_uncorrectable : uncorrectable_q;
    end
  end

  assign word_failed = rejected || uncorrectable_q || |missing_q;
  assign word_corrected = word_failed ? 3'd0 : changed_q;
endmodule

// The correction: each error is added to its symbol.
module rs_decoder_corrector (
    input  wire [2:0] in_received,
    input  wire [2:0] in_errors,
    output wire [2:0] out_data
);
  assign out_data = in_received ^ in_errors;
endmodule

// Output register.
// The last beat out stays here until the parity has been searched, because the block's status goes with it.
module rs_decoder_output_register (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_sending,  // the beat has symbols that go out
    input  wire in_last_sent,  // with sending: they are the block's last
    input  wire in_last,  // the block's last beat
    input  wire [2:0] in_data,
    input  wire in_failed,  // at a block's end: the codewords that failed
    input  wire [2:0] in_corrected,  // at a block's end: the symbols changed
    output reg  [2:0] out_data_q,
    output reg  out_valid_q,
    output reg  out_last_q,
    output reg  out_failed_q,  // at a block's end: the codewords that failed
    output reg  [2:0] out_corrected_q  // at a block's end: the symbols changed
);
  always @(posedge clk) begin
    if (run && in_sending) begin
      out_data_q <= in_data;
    end
    if (run) begin
      out_valid_q <= in_last || (in_sending && !in_last_sent);
      out_last_q <= in_last;
      out_failed_q <= in_last ? in_failed : 1'd0;
      out_corrected_q <= in_last ? in_corrected : 3'd0;
    end
    if (rst) out_valid_q <= 1'b0;
  end
endmodule

// Skid buffer. What feeds it moves only while run_q is high. That is a register, so it falls one
// clock after the sink refuses a beat; until it rises, the sink sees the copy that is kept here.
// After a reset, and where registers start as zeros, nothing moves and nothing is offered.
module rs_decoder_skid_buffer (
    input  wire clk,
    input  wire rst,
    output reg  run_q,  // what feeds it may move
    output wire will_run,  // in the next clock, unless there is a reset
    input  wire in_valid,
    input  wire [7:0] in_beat,
    input  wire out_ready,
    output wire out_valid,
    output wire [7:0] out_beat
);
  reg stalled_q;
  reg [7:0] refused_q;

  assign out_valid = in_valid || stalled_q;
  assign out_beat = stalled_q ? refused_q : in_beat;
  assign will_run = out_ready || !out_valid;

  always @(posedge clk) begin
    refused_q <= out_beat;
    run_q <= will_run;
    stalled_q <= !will_run;
    if (rst) begin
      run_q <= 1'b0;
      stalled_q <= 1'b0;
    end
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
