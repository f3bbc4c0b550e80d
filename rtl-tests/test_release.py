"""What releases 0.1.0 (15593ad), 0.2.0 (4f9c805) and 0.3.0 (9e3b2e4) promised.

These are the Verilog and Python sides. tests/release has the commands and the Rust library.
"""

import json
import re
import sys
import tomllib

import pytest
from harness import HERE, generate, interface, rsgen, run
from test_asic import LIBRARY

CORES = tomllib.loads((HERE / "released_ports.toml").read_text())["core"]


def passes(design, top, flags, folder, options=()):
    sources = HERE / "hdl" / design, generate(flags, folder / "rs.v")
    built = run("iverilog", "-Wportbind", "-s", top, *options, *sources, cwd=folder)
    assert not built.stderr, "an input is left open, or a port has another width"
    assert "PASS" in run("vvp", "-n", "a.out", cwd=folder).stdout


@pytest.mark.parametrize(
    ("flags", "macros", "parameters"),
    [
        ("--k 11", "", ""),
        ("--k 11 --non-systematic --optimize latency", "", ""),
        ("--k 11 --variable-length --erasures", "ERASURES", "BEATS=6"),
        ("--k 11 --interleave 2", "INTERLEAVED", "COUNT=4 CODEWORDS=2 BEATS=22"),
        (
            "--k 12 --lanes 2 --byte-aligned --erasures --on-fail passthrough",
            "WIDE ERASURES",
            "DATA=16 KEEP=2 COUNT=2 LANES=2 BEATS=6 USED=3855",
        ),
    ],
)
def test_a_design_for_release_0_1_still_works(flags, macros, parameters, tmp_path):
    options = [f"-D{macro}" for macro in macros.split()]
    options += [f"-Preleased_design.{parameter}" for parameter in parameters.split()]
    flags = f"--m 4 {flags} --emit encoder,decoder,lfsr"
    passes("released_design.v", "released_design", flags, tmp_path, options)


@pytest.mark.parametrize(
    ("top", "flags"),
    [
        ("tagged_link", "--k 11 --variable-parity --id-bits 3 --error-mask --strict-tlast"),
        ("packed_link", "--n 7 --k 5 --lanes 2 --packed"),
        ("memory_port", "--n 6 --k 4 --whole-word --stages 2 --erasures --error-mask"),
    ],
)
def test_a_design_for_release_0_2_still_works(top, flags, tmp_path):
    passes("released_designs_0_2.v", top, f"--m 4 {flags}", tmp_path)


def test_a_design_for_release_0_3_still_works(tmp_path):
    flags = "--m 4 --k 12 --no-stall --mark-start --mark-failed --histogram 4"
    passes("released_design_0_3.v", "line_link", flags, tmp_path)


def test_a_python_program_for_release_0_3_still_works():
    assert run(sys.executable, HERE / "released_program_0_3.py").stdout == "PASS\n"


@pytest.mark.parametrize("core", CORES, ids=lambda core: f"{core['module']} {core['flags']}")
def test_a_core_keeps_its_ports(core, tmp_path):
    ports = interface(generate(core["flags"], tmp_path / "rs.v"), core["module"])
    sides = "input", "output"
    released = {name: (side, width) for side in sides for name, width in core[side].items()}
    assert {name: port[:2] for name, port in ports.items()} == released


@pytest.mark.parametrize(
    ("command", "files"),
    [
        (
            "bundle --m 3 --k 3 --blocks 2 --seed 2",
            "DATASHEET.md Makefile cocotb_vectors.json rs.core rs.v rs_tb.v test_cores.py "
            "error_rates.svg rs_pkg.vhd rs_model.sv rsgen_dpi.c",
        ),
        ("bundle --m 3 --k 5 --whole-word", "Makefile rs.v rs_tb.v proof.json prove.py"),
        ("fusesoc", "rsgen.core rsgen_generator.py"),
    ],
)
def test_a_folder_keeps_its_files(command, files, tmp_path):
    rsgen(f"{command} -o", tmp_path)
    assert set(files.split()) <= {path.name for path in tmp_path.iterdir()}


def test_the_vhdl_package_keeps_its_names(tmp_path):
    text = generate("--m 3 --k 3", tmp_path / "rs.vhd").read_text()
    for name in "package rs_pkg", "component rs_encoder", "component rs_decoder":
        assert f"{name} is" in text


def test_the_systemverilog_package_and_the_makefile_keep_their_names(tmp_path):
    rsgen("bundle --m 3 --k 3 --blocks 2 -o", tmp_path)
    package = (tmp_path / "rs_model.sv").read_text()
    for declaration in [
        "package rs_model;",
        *(f"localparam int {name} =" for name in ("M", "N", "K", "INTERLEAVE")),
        "typedef int list_t[$];",
        "class decoded_t;",
        "list_t symbols;",
        "bit [INTERLEAVE-1:0] failed;",
        "int corrected;",
        "list_t encode(list_t message, int parity = 0);",
        "decoded_t decode(list_t received, list_t erased, int parity = 0);",
    ]:
        assert declaration in package
    targets = re.findall(r"^(\w+):", (tmp_path / "Makefile").read_text(), re.M)
    assert {"test", "cocotb", "dpi"} <= set(targets)


def test_synth_keeps_its_flags_and_keys():
    flags = "--target ecp5 --size 45k --seeds 0 --core encoder --timeout 600"
    report = json.loads(rsgen(f"synth --m 2 --k 1 {flags} --json").stdout)
    assert {"target", "part", "tools", "cores"} <= set(report)
    encoder = report["cores"]["encoder"]
    assert {"module", "luts", "ffs", "rams"} <= set(encoder)
    assert encoder["mhz"] is None and encoder["depth"] is None


def test_synth_keeps_its_keys_for_standard_cells():
    report = json.loads(rsgen("synth --m 2 --k 1 --core encoder --json --liberty", LIBRARY).stdout)
    assert {"module", "gates", "memory_bits", "mhz"} <= set(report["cores"]["encoder"])
