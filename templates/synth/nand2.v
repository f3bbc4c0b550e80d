// Mapped for least area, this is the unit in which gates are counted.
module rsgen_nand2 (
    input  wire a,
    input  wire b,
    output wire y
);
  assign y = ~(a & b);
endmodule
