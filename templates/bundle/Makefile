# Checks {{ names.rtl }}. Every target fails if the RTL is wrong or the vectors are missing.
#   make                 the testbench in Icarus Verilog
#   make SIM=verilator   the same in Verilator
#   make WAVES=1         also leave {{ names.bench.top }}.vcd
#   make cocotb          the cocotb test
{%- if names.dpi.is_some() %}
#   make dpi             random blocks in Verilator, against the installed rsgen; takes SEED and BLOCKS
{%- endif %}
{%- if names.proof.is_some() %}
#   make prove           the proof that DATASHEET.md describes
{%- endif %}

SIM ?= icarus
# Windows has python, and no python3 that works.
PYTHON ?= $(shell python3 -c "" 2> /dev/null && echo python3 || echo python)

TOP := {{ names.bench.top }}
SOURCES := {{ names.bench.file_name() }} {{ names.rtl }}
VECTORS := {{ names.bench.vector_names()|join(" ") }}
WAVING := $(filter-out 0,$(WAVES))

# The build is in a temporary folder, because Verilator cannot build below a name with a space.
# $1 in a BUILD_ command is further options for the compiler.
BUILD_icarus = iverilog $1 {{ Simulator::Icarus.build_options()|join(" ") }} $(TOP) $(SOURCES)
RUN_icarus = vvp -n "$$work/simulation"
BUILD_verilator = $(NEW_VERILATOR) && MAKEFLAGS= verilator $1 \
{%- for options in Simulator::Verilator.build_options() %}
    {{ options }} \
{%- endfor %}
    $(TOP) $(if $(WAVING),--trace) $(SOURCES) > /dev/null
RUN_verilator = "$$work/obj_dir/simulation" {{ Simulator::VERILATOR_ZEROS_OPTIONS }} && \
    "$$work/obj_dir/simulation" {{ Simulator::VERILATOR_RUN_OPTIONS }}

NEW_VERILATOR = case "$$(verilator --version)" in "Verilator "[1-4].*) \
    echo "Verilator {{ Simulator::OLDEST_VERILATOR }} or later is needed; use SIM=icarus" >&2; false;; esac

NEW_FOLDER = set -e; case "$$TMPDIR" in *" "*) unset TMPDIR;; esac; \
    work=$$(mktemp -d); trap 'rm -rf "$$work"' EXIT

# Only the word PASS counts, since a simulation that ends early also exits with 0.
# A simulator on Windows ends the line with a carriage return.
HAS_PASSED = tr -d '\r' < "$$work/log" | grep -qx PASS

.PHONY: test cocotb{% if names.dpi.is_some() %} dpi{% endif %}{% if names.proof.is_some() %} prove{% endif %}

test: $(SOURCES) $(VECTORS)
	$(if $(BUILD_$(SIM)),,$(error SIM must be icarus or verilator))
	@$(NEW_FOLDER); \
	cp $(SOURCES) "$$work"; {% if names.bench.fifos() > 0 -%}
	(cd "$$work" && $(call BUILD_$(SIM),-D{{ WATCH_FIFOS }})) 2> /dev/null || { \
	(cd "$$work" && $(BUILD_$(SIM))); echo "FIFOs not watched: {{ names.rtl }} is not laid out as rsgen wrote it"; }
	{%- else %}(cd "$$work" && $(BUILD_$(SIM))){% endif %}; \
	($(RUN_$(SIM)) $(if $(WAVING),+waves)) | tee "$$work/log"; \
	$(HAS_PASSED)

cocotb: {{ names.rtl }} {{ COCOTB_VECTORS }}
	SIM=$(SIM) "$(PYTHON)" {{ COCOTB_TEST }}
{%- if let Some(dpi) = names.dpi %}

SEED ?= 1
BLOCKS ?= {{ dpi.blocks }}
RSGEN ?= rsgen
export RSGEN

dpi: TOP := {{ dpi.top }}
dpi: SOURCES := {{ dpi.sources()|join(" ") }} {{ names.rtl }}
dpi:
	@command -v "$$RSGEN" > /dev/null || \
	{ echo "make dpi needs rsgen; put it on PATH, or name it with RSGEN=FILE" >&2; false; }
	@$(NEW_FOLDER); \
	cp $(SOURCES) "$$work"; (cd "$$work" && $(BUILD_verilator)); \
	"$$work/obj_dir/simulation" +verilator+seed+$(SEED) +blocks=$(BLOCKS) | tee "$$work/log"; \
	$(HAS_PASSED)
{%- endif %}
{%- if let Some(proof) = names.proof %}

prove: {{ names.rtl }}
	{{ proof.command }}
{%- endif %}

