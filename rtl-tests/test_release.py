"""The Verilog side of release 15593ad's promise. tests/release has the commands and the library."""

import json

import pytest
from harness import HERE, generate, rsgen, run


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
def test_a_design_for_that_release_still_works(flags, macros, parameters, tmp_path):
    rtl = generate(f"--m 4 {flags} --emit encoder,decoder,lfsr", tmp_path / "rs.v")
    options = [f"-D{macro}" for macro in macros.split()]
    options += [f"-Preleased_design.{parameter}" for parameter in parameters.split()]
    sources = HERE / "hdl/released_design.v", rtl
    built = run("iverilog", "-Wportbind", "-s", "released_design", *options, *sources, cwd=tmp_path)
    assert not built.stderr, "an input is left open, or a port has another width"
    assert "PASS" in run("vvp", "-n", "a.out", cwd=tmp_path).stdout


def test_the_bundle_keeps_its_files(tmp_path):
    rsgen("bundle --m 3 --k 3 --blocks 2 --seed 2 -o", tmp_path)
    released = "DATASHEET.md Makefile cocotb_vectors.json rs.core rs.v rs_tb.v test_cores.py"
    assert set(released.split()) <= {path.name for path in tmp_path.iterdir()}


def test_synth_keeps_its_flags_and_keys():
    flags = "--target ecp5 --size 45k --seeds 0 --core encoder --timeout 600"
    report = json.loads(rsgen(f"synth --m 2 --k 1 {flags} --json").stdout)
    assert {"target", "part", "tools", "cores"} <= set(report)
    encoder = report["cores"]["encoder"]
    assert {"module", "luts", "ffs", "rams"} <= set(encoder)
    assert encoder["mhz"] is None and encoder["depth"] is None
