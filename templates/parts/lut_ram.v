// A RAM that is read without a clock. No word is used in the clock after its write, which is what
// Quartus needs to hear before it takes an MLAB for it, and not flip-flops.
module {{ module.name }} #(parameter WIDTH = 1, parameter ADDRESS_BITS = 1) (
    input  wire clk,
    input  wire write,
    input  wire [ADDRESS_BITS-1:0] write_address,
    input  wire [WIDTH-1:0] write_data,
    input  wire [ADDRESS_BITS-1:0] read_address,
    output wire [WIDTH-1:0] read_data
);
  (* ramstyle = "MLAB, no_rw_check" *)
  reg [WIDTH-1:0] words[0:2**ADDRESS_BITS-1];
  always @(posedge clk) if (write) words[write_address] <= write_data;
  assign read_data = words[read_address];
endmodule
