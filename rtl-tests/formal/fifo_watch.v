// Stands inside a FIFO, and asserts from the first reset on that it neither overflows nor underflows.
module fifo_watch #(
    // A pop makes room for a push in the same clock only if the FIFO is read at once.
    parameter DEPTH = 1, IS_READ_AT_ONCE = 1
) (
    input clk, rst, push, pop, commit, rewind
);
  reg started = 0;
  // All its words, and those that no rewind can take back.
  reg [$clog2(DEPTH+1)-1:0] held, committed;

  always @(posedge clk) begin
    held <= rewind ? committed - pop : held + push - pop;
    committed <= push && commit ? held + 1 - pop : committed - pop;
    if (rst) {held, committed} <= 0;
    if (rst) started <= 1;
  end

  always @* begin
    if (started && !rst) begin
      if (pop) assert (committed != 0);
      if (push) assert (held != DEPTH || pop && IS_READ_AT_ONCE);
    end
  end
endmodule
