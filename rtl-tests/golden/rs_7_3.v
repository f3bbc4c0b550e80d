// Reed-Solomon RS(7,3), written by rsgen 0.2.0. Free for any use.
// To make this file again:
//   rsgen --m 3 --n 7 --k 3 --poly 0xb --b 1 --emit encoder,decoder,lfsr
//
// Code       n = 7, k = 3, r = 4; corrects 2 errors
// Field      GF(2^3), x^3+x+1 (0xb), alpha = 2
// Roots      alpha^j, j = 1 to 4
// Generator  1 3 1 2 3
// Order      highest degree first, as in the generator: the message, then the parity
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
// Modules not named above are internal and may change between releases.

/* verilator lint_off DECLFILENAME */
`timescale 1ns / 1ps
`default_nettype none

// Encoder: passes each message on, then appends its remainder by the generator.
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
  wire run, will_run;

  wire valid;
  wire [2:0] data;
  wire message;
  wire last;
  rs_encoder_schedule schedule (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(s_axis_tvalid),
      .in_ready(s_axis_tready),
      .in_last(s_axis_tlast),
      .in_data(s_axis_tdata),
      .message(message),
      .last(last),
      .data(data),
      .valid(valid)
  );

  wire coded_valid;
  wire [2:0] coded_data;
  wire is_parity;
  wire [2:0] remainder;
  rs_encoder_coder coder (
      .clk(clk),
      .rst(rst),
      .run(run),
      .will_run(will_run),
      .in_valid(valid),
      .in_data(data),
      .in_message(message),
      .out_is_parity(is_parity),
      .out_parity(remainder),
      .out_valid(coded_valid),
      .out_data(coded_data)
  );

  wire coded_last;
  rs_encoder_delay #(.WIDTH(1), .CLOCKS(1)) mark_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in(last), .out(coded_last));

  rs_encoder_skid skid (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid(coded_valid),
      .use_late(is_parity),
      .in_late(remainder),
      .in_beat({coded_last, coded_data}),
      .out_beat({m_axis_tlast, m_axis_tdata}),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready)
  );
endmodule

// Gives the beats of a block in turn. After the message, or an early tlast, it goes on without input.
module rs_encoder_schedule (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    output wire in_ready,
    input  wire in_last,
    input  wire [2:0] in_data,
    output wire message,
    output wire last,
    output wire [2:0] data,  // zero after the message
    output wire valid
);
  reg accepting_q;
  assign in_ready = run && accepting_q;
  assign valid = in_valid || !accepting_q;
  assign data = accepting_q ? in_data : 3'd0;

  // A reset counts as a step, which saves a gate where flip-flops reset only while enabled.
  wire step = rst || (run && valid);
  wire message_end;
  rs_encoder_beats beats (
      .clk(clk),
      .step(step),
      .message(message),
      .message_end(message_end),
      .last(last),
      .restart(rst)
  );

  always @(posedge clk) begin
    if (step) accepting_q <= last || (accepting_q && !in_last && !message_end);
    if (rst) accepting_q <= 1'b1;
  end
endmodule

// The beats of a block.
// It counts from 0 to 6. Each flag is decoded a step early, into a register.
module rs_encoder_beats (
    input  wire clk,
    input  wire step,
    input  wire restart,  // with step: go to beat 0
    output wire message,
    output wire message_end,
    output wire last
);
  // The count is an LFSR, which needs no adder. BEAT_n is its state at beat n.
  localparam [2:0] TAPS = 3'h6;
  localparam [2:0] BEAT_0 = 3'h1;
  localparam [2:0] BEAT_1 = 3'h2;
  localparam [2:0] BEAT_5 = 3'h6;

  reg [2:0] count_q;
  reg at_2_q;
  reg at_6_q;
  reg from_0_to_2_q;

  always @(posedge clk) begin
    if (step) begin
      count_q <= restart ? BEAT_0 : {count_q[1:0], ^(count_q & TAPS)};
      at_2_q <= count_q == BEAT_1;
      at_6_q <= count_q == BEAT_5;
      from_0_to_2_q <= at_6_q || (from_0_to_2_q && !at_2_q);
      if (restart) begin
        at_2_q <= 1'b0;
        at_6_q <= 1'b0;
        from_0_to_2_q <= 1'b1;
      end
    end
  end

  assign message = from_0_to_2_q;
  assign message_end = at_2_q;
  assign last = at_6_q;
endmodule

// Feeds the message to the divider, then shifts the remainder out of it.
module rs_encoder_coder (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    input  wire [2:0] in_data,
    input  wire in_message,
    input  wire will_run,
    output wire out_is_parity,
    output wire [2:0] out_parity,
    output wire out_valid,
    output wire [2:0] out_data
);
  // The beat that the divider is working on.
  wire [2:0] data;
  rs_encoder_delay #(.WIDTH(3), .CLOCKS(1)) beat_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in(in_data), .out(data));

  // The divider's controls reach all of its state, so they come straight from registers.
  reg valid_q, divide_q, parity_q;
  wire valid_d = run ? in_valid : valid_q;
  always @(posedge clk) begin
    valid_q <= valid_d && !rst;
    divide_q <= (valid_d && will_run) || rst;
    parity_q <= (run ? !in_message : parity_q) || rst;
  end
  reg clear_q;
  always @(posedge clk) clear_q <= rst;

  wire [2:0] leading;
  wire [2:0] sum = data ^ leading;
  rs_encoder_divider divider (
      .clk(clk),
      .rst(clear_q),
      .step(divide_q),
      .draining(parity_q),
      .feedback(sum),
      .leading(leading)
  );

  assign out_valid = valid_q;
  assign out_data = data;
  assign out_is_parity = parity_q;
  assign out_parity = sum;  // after the message the data is zero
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

// A shift register: out is what in was CLOCKS enabled clocks ago. A reset empties it if CLEARED.
module rs_encoder_delay #(
    parameter WIDTH = 1,
    parameter CLOCKS = 1,
    parameter CLEARED = 0
) (
    input  wire clk,
    input  wire rst,
    input  wire enable,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
  reg [CLOCKS*WIDTH-1:0] line_q;
  wire [CLOCKS*WIDTH-1:0] line_d;
  assign {out, line_d} = {line_q, in};

  always @(posedge clk) begin
    if (enable) line_q <= line_d;
    if (CLEARED != 0 && rst) line_q <= 0;
  end
endmodule

// Stall control. What feeds it moves only while run_q is high. That is a register, so it falls one
// clock after the sink refuses a beat; until it rises, the sink sees the copy that is kept here.
// After a reset, and where registers start as zeros, nothing moves and nothing is offered.
module rs_encoder_skid (
    input  wire clk,
    input  wire rst,
    output reg  run_q,
    output wire will_run,  // in the next clock, unless there is a reset
    input  wire in_valid,
    input  wire [3:0] in_beat,
    input  wire use_late,  // in place of the lowest bits of in_beat
    input  wire [2:0] in_late,
    output wire out_valid,
    input  wire out_ready,
    output wire [3:0] out_beat
);
  reg stalled_q;
  reg [3:0] refused_q;

  assign out_valid = in_valid || stalled_q;
  wire [3:0] early = stalled_q ? refused_q : in_beat;
  assign out_beat = {early[3], use_late && !stalled_q ? in_late : early[2:0]};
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

// Decoder: syndromes, key equation, Chien search and Forney's formula, then an XOR with
// the delayed input. Everything moves on the one enable, run, and no block waits for
// another: each has finished before the next codeword can reach it.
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
  wire run, will_run;

  wire rx_valid, rx_last;
  wire [2:0] rx_data;
  wire tag_rejected;
  rs_decoder_framer framer (
      .clk(clk),
      .rst(rst),
      .in_valid(s_axis_tvalid),
      .in_ready(s_axis_tready),
      .in_last(s_axis_tlast),
      .in_data(s_axis_tdata),
      .data_q(rx_data),
      .rejected_q(tag_rejected),
      .last_q(rx_last),
      .moving_q(rx_valid),
      .will_run(will_run),
      .run(run)
  );

  // A job is all that the solver needs to know of one codeword.
  wire job_valid;
  wire [11:0] job_syndromes;
  rs_decoder_survey survey (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(rx_valid),
      .in_last(rx_last),
      .in_data(rx_data),
      .syndromes(job_syndromes),
      .done_q(job_valid)
  );

  wire solved;
  wire [8:0] locator;
  wire [5:0] evaluator;
  wire [1:0] degree;
  wire hopeless;
  rs_decoder_scaled_solver solver (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start(job_valid),
      .syndromes(job_syndromes),
      .locator(locator),
      .evaluator(evaluator),
      .degree(degree),
      .hopeless(hopeless),
      .done_q(solved)
  );

  // The sweep goes through the block's beats again, once its codewords are solved.
  wire sweep_active;
  wire sweep_first;
  wire sweep_live;
  wire sweep_rejected;
  wire sweep_keep;
  wire sweep_closing;
  wire sweep_last;

  wire block_rejected;
  rs_decoder_tags tags (
      .clk(clk),
      .rst(rst),
      .push(rx_valid && rx_last),
      .in(tag_rejected),
      .pop(run && solved),
      .out(block_rejected)
  );

  rs_decoder_sweep sweep (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_rejected(block_rejected),
      .active(sweep_active),
      .first(sweep_first),
      .live(sweep_live),
      .rejected(sweep_rejected),
      .keep(sweep_keep),
      .closing(sweep_closing),
      .last(sweep_last),
      .start(solved)
  );

  // Each beat is due when its received symbols and their errors meet.
  wire due_keep;
  wire due_closing;
  wire due_last;
  wire [2:0] due_received;
  wire [2:0] due_errors;
  wire due_failed;
  wire [2:0] due_corrected;
  rs_decoder_corrector corrector (
      .clk(clk),
      .rst(rst),
      .run(run),
      .in_valid(rx_valid),
      .in_data(rx_data),
      .load(solved),
      .locator(locator),
      .evaluator(evaluator),
      .degree(degree),
      .hopeless(hopeless),
      .sweep_active(sweep_active),
      .sweep_first(sweep_first),
      .sweep_live(sweep_live),
      .sweep_rejected(sweep_rejected),
      .sweep_keep(sweep_keep),
      .sweep_closing(sweep_closing),
      .sweep_last(sweep_last),
      .keep(due_keep),
      .closing(due_closing),
      .last(due_last),
      .received(due_received),
      .errors(due_errors),
      .failed(due_failed),
      .corrected(due_corrected)
  );

  rs_decoder_output output_stage (
      .clk(clk),
      .rst(rst),
      .run(run),
      .will_run(will_run),
      .in_keep(due_keep),
      .in_closing(due_closing),
      .in_last(due_last),
      .in_received(due_received),
      .in_errors(due_errors),
      .in_failed(due_failed),
      .in_corrected(due_corrected),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tuser(m_axis_tuser),
      .stat_corrected(stat_corrected),
      .m_axis_tready(m_axis_tready)
  );
endmodule

// Input register. After an early tlast it takes nothing more and makes up the block's
// full length with zeros, so every later stage sees whole blocks.
module rs_decoder_framer (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,
    output wire in_ready,
    input  wire in_last,
    input  wire [2:0] in_data,
    output reg  [2:0] data_q,
    output reg  rejected_q,  // with the last beat: tlast was misplaced
    output reg  last_q,
    input  wire will_run,
    output reg  moving_q  // there is a beat and run is high, as one register for a wide enable
);
  reg valid_q;
  reg padding_q;
  assign in_ready = run && !padding_q;
  wire offered = in_valid || padding_q;
  wire valid_d = run ? offered : valid_q;
  // A reset counts as a step, which saves a gate where flip-flops reset only while enabled.
  wire step = rst || (run && offered);

  wire full;
  wire closed = padding_q || in_last;
  rs_decoder_framer_beats beats (
      .clk(clk),
      .step(step),
      .full(full),
      .restart(rst)
  );

  // The lanes that hold symbols from the input.
  wire used = !padding_q;

  always @(posedge clk) begin
    if (step) begin
      padding_q <= closed && !full;
      last_q <= full;
      data_q <= (used ? in_data : 3'd0);
      rejected_q <= padding_q;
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

// The beats of a block, as they come in.
// It counts from 0 to 6. Each flag is decoded a step early, into a register.
module rs_decoder_framer_beats (
    input  wire clk,
    input  wire step,
    input  wire restart,  // with step: go to beat 0
    output wire full
);
  // The count is an LFSR, which needs no adder. BEAT_n is its state at beat n.
  localparam [2:0] TAPS = 3'h6;
  localparam [2:0] BEAT_0 = 3'h1;
  localparam [2:0] BEAT_5 = 3'h6;

  reg [2:0] count_q;
  reg at_6_q;

  always @(posedge clk) begin
    if (step) begin
      count_q <= restart ? BEAT_0 : {count_q[1:0], ^(count_q & TAPS)};
      at_6_q <= count_q == BEAT_5;
      if (restart) begin
        at_6_q <= 1'b0;
      end
    end
  end

  assign full = at_6_q;
endmodule

// Gathers what the solver must know of each codeword while the block comes in.
module rs_decoder_survey (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,  // only while run is high
    input  wire in_last,
    input  wire [2:0] in_data,
    output wire [11:0] syndromes,
    output reg  done_q  // they are complete
);
  wire in_first;
  rs_decoder_first_row first_row (.clk(clk), .rst(rst), .step(in_valid), .last(in_last), .first_q(in_first));

  always @(posedge clk) begin
    if (run) done_q <= in_valid && in_last;
    if (rst) done_q <= 1'b0;
  end

  rs_decoder_syndromes sums (
      .clk(clk),
      .data(in_data),
      .step(in_valid),
      .first(in_first),
      .syndromes(syndromes)
  );
endmodule

// Marks the beats in which the codewords of a block begin: the first one.
module rs_decoder_first_row (
    input  wire clk,
    input  wire rst,
    input  wire step,
    input  wire last,
    output reg  first_q
);
  always @(posedge clk) begin
    if (step) first_q <= last;
    if (rst) first_q <= 1'b1;
  end
endmodule

// Syndromes: the received word at each root of the generator, by Horner's rule.
// They leave last root first, which gives Forney's formula cheaper constants.
module rs_decoder_syndromes (
    input  wire clk,
    input  wire [2:0] data,
    input  wire step,
    input  wire first,
    output wire [11:0] syndromes
);
  localparam M = 3;

  reg [11:0] sums_q;

  always @(posedge clk) begin
    if (step) begin
      sums_q[0*M+:M] <= data ^ (first ? 3'd0 : times_a4(sums_q[0*M+:M]));  // at alpha^4
      sums_q[1*M+:M] <= data ^ (first ? 3'd0 : times_a3(sums_q[1*M+:M]));  // at alpha^3
      sums_q[2*M+:M] <= data ^ (first ? 3'd0 : times_a2(sums_q[2*M+:M]));  // at alpha^2
      sums_q[3*M+:M] <= data ^ (first ? 3'd0 : times_a1(sums_q[3*M+:M]));  // at alpha^1
    end
  end

  assign syndromes = sums_q;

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

// A solver for the sums as Horner's rule leaves them. One constant on each makes positions count from
// the start of the codeword, however far it is shortened.
module rs_decoder_scaled_solver (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire start,
    input  wire [11:0] syndromes,
    output wire [8:0] locator,  // its roots are the errors' positions; lowest degree lowest
    output wire [5:0] evaluator,  // the numerator of Forney's formula
    output wire [1:0] degree,  // the roots that the locator must have
    output wire hopeless,  // that is more than the code can correct
    output wire done_q
);
  localparam M = 3;

  wire [11:0] scaled;
  assign scaled[0*M+:M] = times_a4(syndromes[0*M+:M]);
  assign scaled[1*M+:M] = times_a3(syndromes[1*M+:M]);
  assign scaled[2*M+:M] = times_a2(syndromes[2*M+:M]);
  assign scaled[3*M+:M] = times_a1(syndromes[3*M+:M]);

  rs_decoder_solver solver (
      .clk(clk),
      .rst(rst),
      .run(run),
      .start(start),
      .syndromes(scaled),
      .locator(locator),
      .evaluator(evaluator),
      .degree(degree),
      .hopeless(hopeless),
      .done_q(done_q)
  );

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
module rs_decoder_solver (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire start,
    input  wire [11:0] syndromes,
    output wire [8:0] locator,  // its roots are the errors' positions; lowest degree lowest
    output wire [5:0] evaluator,  // the numerator of Forney's formula
    output wire [1:0] degree,  // the roots that the locator must have
    output wire hopeless,  // that is more than the code can correct
    output reg  done_q  // 5 clocks after start, when the next start may come
);
  localparam M = 3;

  // An idle solver loads its inputs on every clock, so start has only this flag to clear.
  reg idle_q;
  wire last_step;
  wire finishing = !idle_q && last_step;
  rs_decoder_solver_steps steps (
      .clk(clk), .step(run), .restart(idle_q), .last_step(last_step));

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

  wire [17:0] delta;
  wire [17:0] up, theta;
  wire [17:0] result;
  wire swap, swapped, blank, overdrawn;
  rs_decoder_solver_balance balance (
      .clk(clk),
      .run(run),
      .idle(idle_q),
      .head(delta[M-1:0]),
      .swap(swap),
      .swapped(swapped),
      .blank(blank),
      .degree_q(degree),
      .overdrawn(overdrawn)
  );

  rs_decoder_solver_array array (
      .clk(clk),
      .run(run),
      .idle(idle_q),
      .swap(swap),
      .blank(blank),
      .syndromes(syndromes),
      .result(result),
      .up_q(up),
      .theta_q(theta),
      .delta(delta)
  );

  rs_decoder_solver_cells cells (
      .clk(clk),
      .run(run),
      .idle(idle_q),
      .opening(1'b1),
      .swap(swap),
      .swapped(swapped),
      .delta(delta),
      .up(up),
      .theta(theta),
      .result(result)
  );

  // The steps have moved the evaluator and the locator down into the syndromes' place.
  assign evaluator = delta[0*M+:2*M];
  assign locator = delta[2*M+:3*M];
  assign hopeless = overdrawn;
endmodule

// Decides which steps swap. The balance is the steps done less twice the locator's
// degree. A swap is allowed unless it is negative, and each step spent paying off a swap adds one degree.
module rs_decoder_solver_balance (
    input  wire clk,
    input  wire run,
    input  wire idle,
    input  wire [2:0] head,  // delta[0], as a step opens
    output wire swap,  // from one clock after the step opens
    output wire swapped,  // as a step opens: the one before was a swap
    output wire blank,  // theta counts as zero
    output reg  [1:0] degree_q,
    output wire overdrawn  // after the last step: the damage is beyond the code
);
  reg swap_q;
  reg unswapped_q;
  reg [3:0] balance_q;
  assign swap = swap_q;
  wire in_debt = swap || (balance_q[3] && !(&balance_q));  // the sign, found without the carry
  assign swapped = swap;
  wire unswapped = unswapped_q && !swapped;

  assign blank = unswapped;
  assign overdrawn = in_debt;

  always @(posedge clk) begin
    if (run) begin
      swap_q <= in_debt ? 1'd0 : |head;
      balance_q <= swap ? ~balance_q : balance_q + 4'd1;
      degree_q <= degree_q + {1'd0, in_debt};
      unswapped_q <= unswapped;
      if (idle) begin
        swap_q <= 1'd0;
        balance_q <= {4{1'b1}};
        degree_q <= 2'd0;
        unswapped_q <= 1'b1;
      end
    end
  end
endmodule

// delta and theta with a cell for each of their 6 entries, so that a step takes one clock.
// delta starts as the syndromes, 2 zeros and a 1. It is loaded through the cells, which pass it on.
module rs_decoder_solver_array (
    input  wire clk,
    input  wire run,
    input  wire idle,
    input  wire swap,
    input  wire blank,
    input  wire [11:0] syndromes,
    input  wire [17:0] result,
    output reg  [17:0] up_q,  // the cells' operands
    output reg  [17:0] theta_q,
    output wire [17:0] delta
);
  assign delta = result;

  reg seed_q;  // that 1 stands above delta until the first step moves it in
  always @(posedge clk) if (run) seed_q <= idle;

  wire [17:0] up_d = idle ? {6'd0, syndromes} : {{2'd0, seed_q}, result[17:3]};
  always @(posedge clk) begin
    if (run) begin
      up_q <= up_d;
      theta_q <= idle || blank ? 18'd0 : swap ? up_q : theta_q;
    end
  end
endmodule

// The cells, with two multipliers each: result = gamma * up + discrepancy * theta.
module rs_decoder_solver_cells (
    input  wire clk,
    input  wire run,
    input  wire idle,
    input  wire opening,
    input  wire swap,
    input  wire swapped,
    input  wire [17:0] delta,
    input  wire [17:0] up,
    input  wire [17:0] theta,
    output wire [17:0] result
);
  localparam M = 3;
  wire unused_by_these_cells = &{swap, delta};

  reg [8:0] gamma_q, discrepancy_q;
  always @(posedge clk) begin
    if (run && (idle || swapped)) gamma_q <= idle ? spread(3'd1) : discrepancy_q;
    if (run && opening) discrepancy_q <= spread(delta[M-1:0]);
  end

  assign result[0*M+:M] = product(gamma_q, up[0*M+:M]) ^ product(discrepancy_q, theta[0*M+:M]);
  assign result[1*M+:M] = product(gamma_q, up[1*M+:M]) ^ product(discrepancy_q, theta[1*M+:M]);
  assign result[2*M+:M] = product(gamma_q, up[2*M+:M]) ^ product(discrepancy_q, theta[2*M+:M]);
  assign result[3*M+:M] = product(gamma_q, up[3*M+:M]) ^ product(discrepancy_q, theta[3*M+:M]);
  assign result[4*M+:M] = product(gamma_q, up[4*M+:M]) ^ product(discrepancy_q, theta[4*M+:M]);
  assign result[5*M+:M] = product(gamma_q, up[5*M+:M]) ^ product(discrepancy_q, theta[5*M+:M]);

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

// The solver's steps.
// It counts from 0 to 3. Each flag is decoded a step early, into a register.
module rs_decoder_solver_steps (
    input  wire clk,
    input  wire step,
    input  wire restart,  // with step: go to step 0
    output wire last_step
);
  // The count is an LFSR, which needs no adder. STEP_n is its state at step n.
  localparam [2:0] TAPS = 3'h6;
  localparam [2:0] STEP_0 = 3'h1;
  localparam [2:0] STEP_2 = 3'h5;

  reg [2:0] count_q;
  reg at_3_q;

  always @(posedge clk) begin
    if (step) begin
      count_q <= restart || at_3_q ? STEP_0 : {count_q[1:0], ^(count_q & TAPS)};
      at_3_q <= count_q == STEP_2;
      if (restart) begin
        at_3_q <= 1'b0;
      end
    end
  end

  assign last_step = at_3_q;
endmodule

// What the framer knows of each block, kept until the block's sweep.
// Each word is used before the next one comes, so a register is queue enough.
module rs_decoder_tags (
    input  wire clk,
    input  wire rst,
    input  wire push,
    input  wire in,
    input  wire pop,
    output reg  out
);
  always @(posedge clk) if (push) out <= in;

  wire unused_without_pointers = &{rst, pop};
endmodule

// Goes through the beats of a block once more, for the Chien search and for the output.
module rs_decoder_sweep (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_rejected,
    output wire active,
    output wire first,  // the beat begins its codewords
    output wire live,  // the positions that lie within the codeword
    output wire rejected,  // in the last row: the block fails, whatever is found
    output wire keep,  // the lanes that are sent on
    output wire closing,  // if any are: they are the block's last
    output wire last,  // the block's last beat
    input  wire start  // the block's first beat follows
);
  reg active_q;
  assign active = active_q;
  always @(posedge clk) begin
    if (run) active_q <= start || (active_q && !last);
    if (rst) active_q <= 1'b0;
  end

  wire kept;
  assign keep = !active_q ? 1'd0 : kept;

  wire at_last, at_last_kept;
  rs_decoder_sweep_beats beats (
      .clk(clk),
      .step(run),
      .restart(!active_q),
      .first(first),
      .live(live),
      .kept(kept),
      .at_last_kept(at_last_kept),
      .at_last(at_last)
  );
  assign last = active_q && at_last;
  assign closing = at_last_kept;

  reg rejected_q;
  assign rejected = rejected_q;
  always @(posedge clk) if (run && start) rejected_q <= in_rejected;
endmodule

// The beats of a block, as they are searched.
// It counts from 0 to 6. Each flag is decoded a step early, into a register.
module rs_decoder_sweep_beats (
    input  wire clk,
    input  wire step,
    input  wire restart,  // with step: go to beat 0
    output wire first,
    output wire live,
    output wire kept,
    output wire at_last_kept,
    output wire at_last
);
  // The count is an LFSR, which needs no adder. BEAT_n is its state at beat n.
  localparam [2:0] TAPS = 3'h6;
  localparam [2:0] BEAT_0 = 3'h1;
  localparam [2:0] BEAT_1 = 3'h2;
  localparam [2:0] BEAT_5 = 3'h6;

  reg [2:0] count_q;
  reg at_0_q;
  reg at_2_q;
  reg at_6_q;
  reg from_0_to_2_q;

  always @(posedge clk) begin
    if (step) begin
      count_q <= restart ? BEAT_0 : {count_q[1:0], ^(count_q & TAPS)};
      at_0_q <= at_6_q;
      at_2_q <= count_q == BEAT_1;
      at_6_q <= count_q == BEAT_5;
      from_0_to_2_q <= at_6_q || (from_0_to_2_q && !at_2_q);
      if (restart) begin
        at_0_q <= 1'b1;
        at_2_q <= 1'b0;
        at_6_q <= 1'b0;
        from_0_to_2_q <= 1'b1;
      end
    end
  end

  assign first = at_0_q;
  assign live = 1'b1;
  assign kept = from_0_to_2_q;
  assign at_last_kept = at_2_q;
  assign at_last = at_6_q;
endmodule

// Finds the errors of each beat that the sweep names, and fetches the beat that they belong to.
// Each of the sweep's signals is delayed to the stage that needs it.
module rs_decoder_corrector (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,  // only while run is high
    input  wire [2:0] in_data,
    input  wire load,
    input  wire [8:0] locator,
    input  wire [5:0] evaluator,
    input  wire [1:0] degree,
    input  wire hopeless,
    input  wire sweep_active,
    input  wire sweep_first,
    input  wire sweep_live,
    input  wire sweep_rejected,
    input  wire sweep_keep,
    input  wire sweep_closing,
    input  wire sweep_last,
    output wire keep,  // the lanes that are sent on
    output wire closing,  // if any are: they are the block's last
    output wire last,  // the block's last beat
    output wire [2:0] received,
    output wire [2:0] errors,
    output wire failed,  // with the last beat
    output wire [2:0] corrected  // with the last beat
);
  wire live;
  rs_decoder_delay #(.WIDTH(1), .CLOCKS(1)) live_wait (
      .clk(clk), .rst(rst), .enable(run), .in(sweep_live), .out(live));
  wire verdict_first;
  rs_decoder_delay #(.WIDTH(1), .CLOCKS(2)) verdict_first_wait (
      .clk(clk), .rst(rst), .enable(run), .in(sweep_first), .out(verdict_first));
  wire rejected;
  rs_decoder_delay #(.WIDTH(1), .CLOCKS(3)) rejected_wait (
      .clk(clk), .rst(rst), .enable(run), .in(sweep_rejected), .out(rejected));
  wire fetch;
  rs_decoder_delay #(.WIDTH(1), .CLOCKS(1), .CLEARED(1)) fetch_wait (
      .clk(clk), .rst(rst), .enable(run), .in(sweep_active), .out(fetch));
  rs_decoder_delay #(.WIDTH(3), .CLOCKS(3), .CLEARED(1)) mark_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in({sweep_keep, sweep_closing, sweep_last}), .out({keep, closing, last}));

  rs_decoder_buffer buffer (
      .clk(clk), .rst(rst), .run(run), .push(in_valid), .in(in_data), .pop(run && fetch), .out(received));

  rs_decoder_search search (
      .clk(clk),
      .rst(rst),
      .run(run),
      .load(load),
      .locator(locator),
      .evaluator(evaluator),
      .degree(degree),
      .hopeless(hopeless),
      .live(live),
      .verdict_first(verdict_first),
      .rejected(rejected),
      .errors(errors),
      .failed(failed),
      .corrected(corrected)
  );
endmodule

// Chien search, Forney's formula and the verdict. With z for the reciprocal of a position's
// locator, the position is wrong if the locator's even and odd halves cancel at z.
module rs_decoder_search (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire load,
    input  wire [8:0] locator,  // its roots are the errors' positions; lowest degree lowest
    input  wire [5:0] evaluator,  // the numerator of Forney's formula
    input  wire [1:0] degree,  // the roots that the locator must have
    input  wire hopeless,  // that is more than the code can correct
    input  wire live,
    input  wire verdict_first,
    input  wire rejected,
    output wire [2:0] errors,
    output wire failed,
    output wire [2:0] corrected
);
  localparam M = 3;

  wire [2:0] evens;
  rs_decoder_even even_terms (
      .clk(clk),
      .run(run),
      .load(load),
      .coefficients({locator[2*M+:M], locator[0*M+:M]}),
      .values(evens)
  );

  wire [2:0] odds;
  rs_decoder_odd odd_terms (
      .clk(clk),
      .run(run),
      .load(load),
      .coefficients(locator[1*M+:M]),
      .values(odds)
  );

  wire [2:0] omegas;
  rs_decoder_omega omega_terms (
      .clk(clk),
      .run(run),
      .load(load),
      .coefficients(evaluator),
      .values(omegas)
  );

  wire roots;
  rs_decoder_forney forney (
      .clk(clk),
      .run(run),
      .live(live),
      .even(evens),
      .odd(odds),
      .omega(omegas),
      .root_q(roots),
      .error(errors)
  );

  rs_decoder_verdict verdict (
      .clk(clk),
      .rst(rst),
      .run(run),
      .load(load),
      .degree(degree),
      .hopeless(hopeless),
      .first(verdict_first),
      .rejected(rejected),
      .roots(roots),
      .failed(failed),
      .corrected(corrected)
  );
endmodule

// The locator's even half at each position in turn.
// Each term is a coefficient times a power of z. All terms of the search share the further factor
// z^-1, chosen to make their constants cheap; it moves no root, and cancels in Forney's quotient.
module rs_decoder_even (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire [5:0] coefficients,
    output wire [2:0] values
);
  localparam M = 3;

  reg [5:0] terms_q;

  always @(posedge clk) begin
    if (run) begin
      terms_q[0*M+:M] <= load ? coefficients[0*M+:M] : times_a1(terms_q[0*M+:M]);
      terms_q[1*M+:M] <= load ? coefficients[1*M+:M] : times_a6(terms_q[1*M+:M]);
    end
  end

  rs_decoder_even_sums sums (.clk(clk), .run(run), .in(terms_q), .out(values));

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
endmodule

// The locator's even half in each lane, from its terms.
module rs_decoder_even_sums (
    input  wire clk,
    input  wire run,
    input  wire [5:0] in,
    output reg  [2:0] out  // 1 clock later
);
  wire [2:0] out_d = sums(in);
  always @(posedge clk) if (run) out <= out_d;

  // Each bit of the result is a sum of bits of x.
  function [2:0] sums(input [5:0] x);
    begin
      sums = x[2:0] ^ x[5:3];
    end
  endfunction
endmodule

// The locator's odd half at each position in turn.
// Each term is a coefficient times a power of z. All terms of the search share the further factor
// z^-1, chosen to make their constants cheap; it moves no root, and cancels in Forney's quotient.
module rs_decoder_odd (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire [2:0] coefficients,
    output wire [2:0] values
);
  localparam M = 3;

  reg [2:0] terms_q;

  always @(posedge clk) begin
    if (run) begin
      terms_q[0*M+:M] <= load ? coefficients[0*M+:M] : terms_q[0*M+:M];
    end
  end

  rs_decoder_odd_sums sums (.clk(clk), .run(run), .in(terms_q), .out(values));
endmodule

// The locator's odd half in each lane, from its terms.
module rs_decoder_odd_sums (
    input  wire clk,
    input  wire run,
    input  wire [2:0] in,
    output reg  [2:0] out  // 1 clock later
);
  wire [2:0] out_d = sums(in);
  always @(posedge clk) if (run) out <= out_d;

  // Each bit of the result is a sum of bits of x.
  function [2:0] sums(input [2:0] x);
    begin
      sums = x;
    end
  endfunction
endmodule

// The evaluator at each position in turn.
// Each term is a coefficient times a power of z. All terms of the search share the further factor
// z^-1, chosen to make their constants cheap; it moves no root, and cancels in Forney's quotient.
module rs_decoder_omega (
    input  wire clk,
    input  wire run,
    input  wire load,
    input  wire [5:0] coefficients,
    output wire [2:0] values
);
  localparam M = 3;

  reg [5:0] terms_q;

  always @(posedge clk) begin
    if (run) begin
      terms_q[0*M+:M] <= load ? coefficients[0*M+:M] : times_a1(terms_q[0*M+:M]);
      terms_q[1*M+:M] <= load ? coefficients[1*M+:M] : terms_q[1*M+:M];
    end
  end

  rs_decoder_omega_sums sums (.clk(clk), .run(run), .in(terms_q), .out(values));

  // x times alpha^1.
  function [2:0] times_a1(input [2:0] x);
    begin
      times_a1[0] = x[2];
      times_a1[1] = x[0] ^ x[2];
      times_a1[2] = x[1];
    end
  endfunction
endmodule

// The evaluator in each lane, from its terms.
module rs_decoder_omega_sums (
    input  wire clk,
    input  wire run,
    input  wire [5:0] in,
    output reg  [2:0] out  // 1 clock later
);
  wire [2:0] out_d = sums(in);
  always @(posedge clk) if (run) out <= out_d;

  // Each bit of the result is a sum of bits of x.
  function [2:0] sums(input [5:0] x);
    begin
      sums = x[2:0] ^ x[5:3];
    end
  endfunction
endmodule

// Forney's formula for one lane: at a root of the locator, the error is the evaluator over
// the locator's odd half. Elsewhere it is zero.
module rs_decoder_forney (
    input  wire clk,
    input  wire run,
    input  wire live,  // the lane lies within the codeword
    input  wire [2:0] even,
    input  wire [2:0] odd,
    input  wire [2:0] omega,
    output reg  root_q,
    output wire [2:0] error
);
  always @(posedge clk) if (run) root_q <= live && even == odd;

  rs_decoder_forney_division division (
      .clk(clk),
      .run(run),
      .numerator(omega),
      .denominator(odd),
      .wanted(root_q),
      .quotient(error)
  );
endmodule

// Division, as a reciprocal and a product.
module rs_decoder_forney_division (
    input  wire clk,
    input  wire run,
    input  wire [2:0] numerator,
    input  wire [2:0] denominator,
    input  wire wanted,  // one clock after those; without it the quotient is zero
    output wire [2:0] quotient  // 2 clocks after the numerator
);
  wire [2:0] reciprocal;
  rs_decoder_inverse inverse (.clk(clk), .run(run), .value(denominator), .reciprocal_q(reciprocal));

  reg [2:0] numerator_q;
  always @(posedge clk) if (run) numerator_q <= numerator;

  reg [8:0] factor_q;
  always @(posedge clk) if (run) factor_q <= wanted ? spread(numerator_q) : 9'd0;
  assign quotient = product(factor_q, reciprocal);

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

// Reciprocals from a ROM, two clocks after their values.
// The ROM is a case statement, so it needs no initial values.
module rs_decoder_inverse (
    input  wire clk,
    input  wire run,
    input  wire [2:0] value,
    output reg  [2:0] reciprocal_q
);
  reg [2:0] word_q;

  always @(posedge clk) begin
    if (run) begin
      reciprocal_q <= word_q;  // a block RAM's output is too slow for any logic
      case (value)
        3'h0: word_q <= 3'h0; 3'h1: word_q <= 3'h1; 3'h2: word_q <= 3'h5; 3'h3: word_q <= 3'h6;
        3'h4: word_q <= 3'h7; 3'h5: word_q <= 3'h2; 3'h6: word_q <= 3'h3; 3'h7: word_q <= 3'h4;
      endcase
    end
  end
endmodule

// Verdict. A codeword is decoded only if the solver kept within the code's capacity and the
// locator has as many roots within the codeword as its degree.
module rs_decoder_verdict (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire load,
    input  wire [1:0] degree,
    input  wire hopeless,
    input  wire first,  // when the roots of a codeword's first beat have been counted
    input  wire rejected,  // one clock later
    input  wire roots,
    output wire failed,  // both hold after the codeword's last beat
    output wire [2:0] corrected
);
  wire [1:0] new_degree;
  wire new_hopeless;
  rs_decoder_delay #(.WIDTH(3), .CLOCKS(1)) solution_wait (
      .clk(clk), .rst(rst), .enable(run && load), .in({degree, hopeless}), .out({new_degree, new_hopeless}));

  reg [1:0] missing_q;  // roots not yet found
  reg [2:0] changed_q;  // if all are found, each is a change
  reg hopeless_q;

  always @(posedge clk) begin
    if (run) begin
      missing_q <= (first ? new_degree : missing_q) - {1'd0, roots};
      changed_q <= first ? {1'd0, new_degree} : changed_q;
      hopeless_q <= first ? new_hopeless : hopeless_q;
    end
  end

  assign failed = rejected || hopeless_q || |missing_q;
  assign corrected = failed ? 3'd0 : changed_q;
endmodule

// A shift register: out is what in was CLOCKS enabled clocks ago. A reset empties it if CLEARED.
module rs_decoder_delay #(
    parameter WIDTH = 1,
    parameter CLOCKS = 1,
    parameter CLEARED = 0
) (
    input  wire clk,
    input  wire rst,
    input  wire enable,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
  reg [CLOCKS*WIDTH-1:0] line_q;
  wire [CLOCKS*WIDTH-1:0] line_d;
  assign {out, line_d} = {line_q, in};

  always @(posedge clk) begin
    if (enable) line_q <= line_d;
    if (CLEARED != 0 && rst) line_q <= 0;
  end
endmodule

// The received beats, kept until their errors are known.
// It never holds more than 15 words and is never popped empty, so it needs no flags.
module rs_decoder_buffer (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire push,
    input  wire [2:0] in,
    input  wire pop,
    output reg  [2:0] out  // the popped word, 2 clocks later
);
  localparam [3:0] TAPS = 4'hc;  // the pointers are LFSRs

  // A read that meets a write is never used. Yosys, Quartus, Synplify and Vivado each have a word for that.
  (* no_rw_check, ramstyle = "no_rw_check", syn_ramstyle = "no_rw_check", rw_addr_collision = "no" *)
  reg [2:0] ram[0:15];
  reg [3:0] write_q, read_q;

  always @(posedge clk) begin
    if (push) begin
      ram[write_q] <= in;
      write_q <= {write_q[2:0], ^(write_q & TAPS)};
    end
    if (pop) read_q <= {read_q[2:0], ^(read_q & TAPS)};
    if (rst) begin
      write_q <= 4'h1;
      read_q <= 4'h1;
    end
  end

  reg [2:0] word_q;
  always @(posedge clk) begin
    if (run) begin
      word_q <= ram[read_q];
      out <= word_q;  // a block RAM's output is too slow for any logic
    end
  end
endmodule

// Correction and output. The last beat out stays in the output register until the whole
// block has been searched, because the verdict goes with it.
module rs_decoder_output (
    input  wire clk,
    input  wire rst,
    output wire run,
    input  wire in_keep,
    input  wire in_closing,
    input  wire in_last,
    input  wire [2:0] in_received,
    input  wire [2:0] in_errors,
    input  wire in_failed,
    input  wire [2:0] in_corrected,
    output wire [2:0] m_axis_tdata,
    output wire m_axis_tvalid,
    output wire m_axis_tlast,
    output wire m_axis_tuser,
    output wire [2:0] stat_corrected,
    output wire will_run,
    input  wire m_axis_tready
);
  wire emit = in_keep;
  reg valid_q;
  reg [2:0] data_q;
  reg last_q;
  reg failed_q;
  reg [2:0] corrected_q;

  always @(posedge clk) begin
    if (run && emit) begin
      data_q <= in_received ^ in_errors;
    end
    if (run) begin
      valid_q <= in_last || (emit && !in_closing);
      last_q <= in_last;
      failed_q <= in_last ? in_failed : 1'd0;
      corrected_q <= in_last ? in_corrected : 3'd0;
    end
    if (rst) valid_q <= 1'b0;
  end

  rs_decoder_skid skid (
      .clk(clk),
      .rst(rst),
      .run_q(run),
      .will_run(will_run),
      .in_valid(valid_q),
      .in_beat({data_q, last_q, failed_q, corrected_q}),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready),
      .out_beat({m_axis_tdata, m_axis_tlast, m_axis_tuser, stat_corrected})
  );
endmodule

// Stall control. What feeds it moves only while run_q is high. That is a register, so it falls one
// clock after the sink refuses a beat; until it rises, the sink sees the copy that is kept here.
// After a reset, and where registers start as zeros, nothing moves and nothing is offered.
module rs_decoder_skid (
    input  wire clk,
    input  wire rst,
    output reg  run_q,
    output wire will_run,  // in the next clock, unless there is a reset
    input  wire in_valid,
    input  wire [7:0] in_beat,
    output wire out_valid,
    input  wire out_ready,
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
