# Checks {{ names.rtl }}. Every target fails if the RTL is wrong or the vectors are missing.
#   make                 the testbench in Icarus Verilog
#   make SIM=verilator   the same in Verilator
#   make WAVES=1         also leave {{ names.bench.top }}.vcd
#   make cocotb          the cocotb test

SIM ?= icarus
PYTHON ?= python3

TOP := {{ names.bench.top }}
SOURCES := {{ names.bench.file_name() }} {{ names.rtl }}
VECTORS := {{ names.bench.vector_names()|join(" ") }}
WAVING := $(filter-out 0,$(WAVES))

# The build is in a temporary folder, because Verilator cannot build below a name with a space.
BUILD_icarus = iverilog -g2005 -s $(TOP) -o simulation $(SOURCES)
RUN_icarus = vvp -n "$$work/simulation"
BUILD_verilator = MAKEFLAGS= verilator --binary -j 0 -Wno-fatal -Wno-lint -Wno-style \
    --x-assign unique --x-initial unique -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 \
    $(if $(WAVING),--trace) --top-module $(TOP) -o simulation $(SOURCES) > /dev/null
RUN_verilator = "$$work/obj_dir/simulation" +verilator+rand+reset+2

.PHONY: test cocotb

# Only the word PASS counts, since a simulation that ends early also exits with 0.
test: $(SOURCES) $(VECTORS)
	$(if $(BUILD_$(SIM)),,$(error SIM must be icarus or verilator))
	@set -e; case "$$TMPDIR" in *" "*) unset TMPDIR;; esac; \
	work=$$(mktemp -d); trap 'rm -rf "$$work"' EXIT; \
	cp $(SOURCES) "$$work"; (cd "$$work" && $(BUILD_$(SIM))); \
	$(RUN_$(SIM)) $(if $(WAVING),+waves) | tee "$$work/log"; \
	grep -qx PASS "$$work/log"

cocotb: {{ names.rtl }} {{ names.cocotb_vectors }}
	SIM=$(SIM) "$(PYTHON)" {{ names.cocotb_test }}

