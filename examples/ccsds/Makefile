# `make` simulates the link in Icarus, and `make lint` checks it with Verilator.
RSGEN ?= rsgen
GLUE = transmitter.v receiver.v synchroniser.v randomiser.v channel.v

.PHONY: run lint
run: bench.vvp
	vvp -n bench.vvp $(PLUSARGS)

lint: rs.v
	verilator --lint-only -Wall --language 1364-2001 --top-module transmitter rs.v $(GLUE)
	verilator --lint-only -Wall --language 1364-2001 --top-module receiver rs.v $(GLUE)
	verilator --lint-only -Wall --language 1364-2001 channel.v

bench.vvp: bench.v rs.v $(GLUE)
	iverilog -g2001 -Wall -s bench -o $@ $^

rs.v: rs.toml
	"$(RSGEN)" --config rs.toml -o $@
