"""`rsgen synth --liberty` on OSU's 0.18 um cells, and its gate netlist in simulation."""

import json
import os
import re
import shutil

import pytest
from harness import rsgen, run

LIBRARY = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"
NAND2_AREA = 24


def map_to_cells(flags, folder, env=None):
    done = rsgen(f"synth {flags} --liberty {LIBRARY} --json --keep", folder, env=env)
    return json.loads(done.stdout)["cores"]


def test_the_figures_are_those_of_yosys_and_opensta(tmp_path):
    encoder = map_to_cells("--m 5 --k 25 --core encoder", tmp_path)["encoder"]
    area = re.findall(r"Chip area .*: ([\d.]+)", (tmp_path / "rs_encoder.log").read_text())[-1]
    assert encoder["gates"] == pytest.approx(float(area) / NAND2_AREA, abs=0.5)
    assert encoder["memory_bits"] == 0

    top = "rs_encoder_harness"
    (tmp_path / "time.tcl").write_text(
        f"read_liberty cells.lib\nread_verilog {top}_gates.v\nlink_design {top}\n"
        "create_clock -period 10 clk\nreport_checks -digits 4\nexit\n"
    )
    report = run("sta", "-no_splash", "time.tcl", cwd=tmp_path).stdout
    slack = float(re.findall(r"([\d.]+) +slack", report)[0])
    assert encoder["mhz"] == pytest.approx(1000 / (10 - slack), rel=0.005)


def test_the_gates_decode_without_any_initial_value(tmp_path):
    """The flow strips initial values, and Icarus starts every flip-flop and RAM as X."""
    flags = "--m 6 --n 40 --k 34 --emit decoder"
    native = {"PATH": os.path.dirname(shutil.which("yosys"))}
    decoder = map_to_cells(flags, tmp_path, env=native)["decoder"]
    assert decoder["gates"] > 1000 and decoder["memory_bits"] >= 34 * 6 and decoder["mhz"] > 200
    gates = (tmp_path / "rs_decoder_gates.v").read_text()
    assert "DFFPOSX1" in gates and "initial" not in gates

    script = "read_liberty -ignore_miss_func cells.lib; read_verilog rs_decoder_gates.v; "
    script += "hierarchy -top rs_decoder; proc; flatten; opt_clean -purge; write_verilog flat.v"
    run("yosys", "-q", "-p", script, cwd=tmp_path)
    done = rsgen(f"verify {flags} --sim icarus --blocks 4 --rtl", tmp_path / "flat.v")
    assert "PASS" in done.stdout


def test_a_file_that_is_no_library(tmp_path):
    for name, content, complaint in [
        ("cells.v", b"module m; endmodule\n", "as a Liberty file"),
        ("cells.lib.gz", b"\x1f\x8b\x08", "gunzip"),
    ]:
        (tmp_path / name).write_bytes(content)
        assert complaint in rsgen("synth --m 3 --k 5 --liberty", tmp_path / name, status=2).stderr
