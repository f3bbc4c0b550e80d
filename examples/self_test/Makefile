# A board that tests its own cores. Give the code as in `make icebreaker.bin CODE="--preset dvb"`.
#
#   make                   simulates the design in Icarus
#   make netlist           simulates its iCE40 netlist
#   make icebreaker.bin    a bitstream for an iCE40UP5K; load it with iceprog
#   make tangnano9k.fs     one for a Tang Nano 9K; load it with openFPGALoader -b tangnano9k
CODE ?= --m 8 --k 239
RSGEN ?= rsgen
PYTHON ?= python3
# The tools of PyPI have this before their names. Set it to nothing for native ones.
PREFIX ?= yowasp-
SOURCES = rs.v self_test.v
PRINT_AND_JUDGE = awk '{ print } /^PASS/ { passed = 1 } END { exit !passed }'

.PHONY: simulate netlist always
.DELETE_ON_ERROR:

simulate: bench.v $(SOURCES) code.vh
	iverilog -g2005 -s bench -o bench.vvp bench.v $(SOURCES)
	vvp -n bench.vvp | $(PRINT_AND_JUDGE)

# Yosys adds its own models of the cells, so that the netlist stands alone.
netlist: bench.v ice40.json
	$(PREFIX)yosys -q -p 'read_json ice40.json; write_verilog -noattr netlist.v; write_file cells.v +/ice40/cells_sim.v'
	iverilog -g2012 -DNO_ICE40_DEFAULT_ASSIGNMENTS -s bench -o netlist.vvp bench.v netlist.v cells.v
	vvp -n netlist.vvp | $(PRINT_AND_JUDGE)

# This file changes only when the options do, and all else follows from it.
code.json: always
	"$(RSGEN)" info --json $(CODE) > $@.new
	cmp -s $@.new $@ && rm $@.new || mv $@.new $@

code.vh: code.json parameters.py
	$(PYTHON) parameters.py < code.json > $@

rs.v: code.vh
	"$(RSGEN)" $(CODE) -o $@

ice40.json: $(SOURCES)
	$(PREFIX)yosys -q -p 'read_verilog $(SOURCES); synth_ice40 -top self_test -json $@'

icebreaker.bin: ice40.json icebreaker.pcf
	$(PREFIX)nextpnr-ice40 -q --up5k --package sg48 --freq 12 --pcf icebreaker.pcf --json $< --asc icebreaker.asc
	$(PREFIX)icepack icebreaker.asc $@

gowin.json: $(SOURCES)
	$(PREFIX)yosys -q -p 'read_verilog $(SOURCES); synth_gowin -top self_test -json $@'

tangnano9k.fs: gowin.json tangnano9k.cst
	$(PREFIX)nextpnr-himbaechel$(if $(PREFIX),-gowin) -q --device GW1NR-LV9QN88PC6/I5 --freq 27 \
	    --vopt family=GW1N-9C --vopt cst=tangnano9k.cst --json $< --write tangnano9k.json
	gowin_pack -d GW1N-9C -o $@ tangnano9k.json
