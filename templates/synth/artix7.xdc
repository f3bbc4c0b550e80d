# The harness's ports on an XC7A200T in the SBG484 package. R4 can drive a global clock.
set_property LOC R4 [get_ports clk]
set_property IOSTANDARD LVCMOS33 [get_ports clk]
set_property LOC AA19 [get_ports feed]
set_property IOSTANDARD LVCMOS33 [get_ports feed]
set_property LOC V18 [get_ports pins]
set_property IOSTANDARD LVCMOS33 [get_ports pins]
