// Delay buffer. It never holds more than {{ beats }} beats and is never read empty, so it needs
// no flags, and a fetched word is never being written.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire store,  // only while run is high
    input  wire {{ beat }} in_data,
    input  wire fetch,
    output reg  {{ beat }} data_q  // two clocks after fetch
);
  (* no_rw_check *) reg {{ beat }} ram{{ pointer.words() }};
  reg {{ pointer.bus }} write_q, read_q;
  reg {{ beat }} word_q;

  always @(posedge clk) begin
    if (store) begin
      ram[write_q] <= in_data;
      write_q <= {{ pointer.next("write_q") }};
    end
    if (run && fetch) read_q <= {{ pointer.next("read_q") }};
    if (run) begin
      word_q <= ram[read_q];
      data_q <= word_q;  // a block RAM's output is too slow for any logic
    end
    if (rst) begin
      write_q <= {{ pointer.start() }};
      read_q <= {{ pointer.start() }};
    end
  end
endmodule
