// A RAM with one write port and one read port. A memory macro can take its place.
module {{ module.name }} #(parameter WIDTH = 1, parameter ADDRESS_BITS = 1, parameter READ_CLOCKS = 1) (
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
