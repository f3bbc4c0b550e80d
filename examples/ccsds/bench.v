`timescale 1ns / 1ps

// Sends frames through a channel that harms each in its own way, and reports what arrives.
// It writes the transmitted frames to line.hex. +message=FILE gives 223 bytes, in hex, to send.
module bench;
  localparam FRAMES = 20, FRAME_BITS = 259 * 8, K = 223;

  // The line moves in eight clocks out of nine, which leaves the channel room to add a bit.
  reg clk = 1'b0, rst = 1'b1;
  reg [3:0] phase = 4'd0;
  wire tick = phase != 4'd8;
  always #5 clk = !clk;
  always @(posedge clk) begin
    rst   <= 1'b0;
    phase <= tick ? phase + 4'd1 : 4'd0;
  end

  reg [7:0] message[0:K-1];
  reg [8*256:1] path;
  integer i, line_file;
  initial begin
    for (i = 0; i < K; i = i + 1) message[i] = i;
    if ($value$plusargs("message=%s", path)) $readmemh(path, message);
    line_file = $fopen("line.hex", "w");
    $display("frame  on the line            at the receiver");
  end

  // Each frame's number is XORed into its message, so that no two are the same.
  integer taken = 0;
  wire [7:0] tx_data = message[taken%K] ^ taken / K;
  wire tx_taken, tx_bit, tx_valid;
  always @(posedge clk) if (tx_taken) taken <= taken + 1;

  transmitter u_transmitter (
      .clk(clk), .rst(rst), .tick(tick), .data(tx_data), .data_taken(tx_taken),
      .line_bit(tx_bit), .line_valid(tx_valid));

  // The script. `at` is the bit of the frame that is on the line; the sync word is bits 0 to 31.
  integer sent = 0;
  wire [31:0] frame = sent / FRAME_BITS, at = sent % FRAME_BITS;
  reg [15:0] noise;
  reg flip, lose, twice;
  reg [8*22:1] harm, harms[0:FRAMES];
  always @* begin
    {noise, flip, lose, twice} = 0;
    case (frame)
      1: begin harm = "noise, BER 0.004      "; noise = 262; end
      2: begin harm = "burst of 16 bytes     "; flip = at >= 800 && at < 800 + 16 * 8; end
      3: begin harm = "burst of 17 bytes     "; flip = at >= 800 && at < 800 + 17 * 8; end
      4: begin harm = "4 bad bits in sync    "; flip = at < 4; end
      5: begin harm = "16 bad bits in sync   "; flip = at < 16; end
      6: begin harm = "inverted, with noise  "; flip = 1'b1; noise = 262; end
      7: begin
        harm = "sync word in the data ";
        if (at >= 800 && at < 832) flip = tx_bit ^ u_transmitter.SYNC_WORD[831-at];
      end
      8: begin harm = "1 bit added           "; twice = at >= 1000 && at < 1008 && !tick; end
      10: begin harm = "8 bits lost           "; lose = at >= 1000 && at < 1008; end
      13: begin harm = "500 bits lost         "; lose = at >= 1000 && at < 1500; end
      16, 17, 18: begin harm = "no signal             "; noise = 32768; end
      default: harm = "clean                 ";
    endcase
  end

  wire rx_bit, rx_valid;
  channel u_channel (
      .clk(clk), .rst(rst), .noise(noise), .flip(flip), .lose(lose), .twice(twice),
      .in_bit(tx_bit), .in_valid(tx_valid), .out_bit(rx_bit), .out_valid(rx_valid));

  wire [7:0] data;
  wire [5:0] corrected;
  wire [287:0] histogram;
  wire data_valid, data_last, failed, unconfirmed, dropped, locked, inverted;
  receiver u_receiver (
      .clk(clk), .rst(rst), .line_bit(rx_bit), .line_valid(rx_valid),
      .data(data), .data_valid(data_valid), .data_last(data_last), .failed(failed),
      .corrected(corrected), .unconfirmed(unconfirmed), .dropped(dropped), .locked(locked),
      .inverted(inverted), .histogram(histogram), .clear_histogram(1'b0));

  // A message arrives while the next frame is on the line, and is reported when that one ends.
  reg [8*32:1] result = "nothing";
  reg [7:0] line;
  reg [FRAMES:0] was_inverted, was_locked;
  reg same = 1'b1;
  integer received = 0;
  always @(posedge clk) begin
    if (dropped) result = "dropped";
    if (data_valid) begin
      same = same && data === (message[received] ^ frame[7:0] - 8'd1);
      received = received + 1;
      if (data_last) begin
        if (failed) result = "failed";
        else if (!same || received != K) result = "WRONG DATA";
        else $sformat(result, "good, %0d corrected", corrected);
        if (unconfirmed) $sformat(result, "%0s, unconfirmed", result);
        same = 1'b1;
        received = 0;
      end
    end

    if (tx_valid) begin
      sent <= sent + 1;
      line = {line, tx_bit};
      if (at % 8 == 7) $fwrite(line_file, "%h", line);
      if (at == 100) begin
        harms[frame] = harm;
        was_inverted[frame] = inverted;
        was_locked[frame] = locked;
      end
      if (at == FRAME_BITS - 1) begin
        $fwrite(line_file, "\n");
        if (frame > 0) report(frame - 1);
        result = "nothing";
        if (frame == FRAMES) finish;
      end
    end
  end

  task report(input integer number);
    begin
      $write("%5d  %s %0s", number, harms[number], result);
      if (was_inverted[number]) $write(", inverted");
      if (!was_locked[number]) $write(", no lock");
      $write("\n");
    end
  endtask

  task finish;
    begin
      $write("frames with 0 to 16 corrected:");
      for (i = 0; i <= 16; i = i + 1) $write(" %0d", histogram[16*i+:16]);
      $display("\nframes that failed: %0d", histogram[16*17+:16]);
      $fclose(line_file);
      $finish(0);
    end
  endtask
endmodule
