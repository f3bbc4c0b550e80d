// Mapped for least area, these show the library's smallest cells. Gates are counted in the first.
module nand2 (
    input  wire a,
    input  wire b,
    output wire y
);
  assign y = ~(a & b);
endmodule

module inverter (
    input  wire a,
    output wire y
);
  assign y = ~a;
endmodule
