"""`rsgen synth --liberty` on OSU's 0.18 um cells, and its gate netlist in simulation."""

import json
import os
import re
import shutil
from pathlib import Path

import pytest
from harness import plant, rsgen, run

LIBRARY = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"
NAND2_AREA = 24
SMALL = "--m 3 --k 5 --core encoder"


def native():
    return {"PATH": os.path.dirname(shutil.which("yosys"))}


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


@pytest.mark.parametrize(
    ("code", "netlist", "simulator"),
    [
        ("--m 6 --n 40 --k 34", "gates", "verilator"),
        ("--m 6 --n 40 --k 34", "four_state_gates", "icarus"),
        ("--m 8 --n 12 --k 6 --asic --async-reset", "four_state_gates", "icarus"),
        ("--m 4 --k 11 --erasures", "four_state_gates", "icarus"),
        pytest.param(
            "--m 7 --n 7 --k 1 --lanes 2", "four_state_gates", "icarus", marks=pytest.mark.long
        ),
    ],
)
def test_the_gates_decode_without_any_initial_value(code, netlist, simulator, tmp_path):
    """The flow strips initial values. Icarus starts all state as X, and Verilator at random."""
    flags = f"{code} --emit decoder"
    decoder = map_to_cells(flags, tmp_path, env=native())["decoder"]
    size = json.loads(rsgen(f"info {flags} --json").stdout)
    assert decoder["memory_bits"] >= size["k"] * size["m"]
    assert decoder["gates"] > 1000 and decoder["mhz"] > 200
    gates = (tmp_path / f"rs_decoder_{netlist}.v").read_text()
    assert "DFFPOSX1" in gates and "initial" not in gates

    script = f"read_liberty -ignore_miss_func cells.lib; read_verilog rs_decoder_{netlist}.v; "
    script += "hierarchy -top rs_decoder; proc; flatten; opt_clean -purge; write_verilog flat.v"
    run("yosys", "-q", "-p", script, cwd=tmp_path)
    done = rsgen(f"verify {flags} --sim {simulator} --blocks 4 --rtl", tmp_path / "flat.v")
    assert "PASS" in done.stdout


def test_odd_paths_stay_text(tmp_path):
    """A native Yosys gives ABC absolute paths, by way of a shell and of a script."""
    odd = tmp_path / "a b;c'$(d)"
    scratch = tmp_path / "it's;here"
    for folder in odd, scratch:
        folder.mkdir()
    library = shutil.copy(LIBRARY, odd / "my cells.lib")
    env = native() | {"TMPDIR": str(scratch)}
    done = rsgen(f"synth {SMALL} --json --liberty", library, "--keep", odd / "k", env=env)
    assert json.loads(done.stdout)["cores"] == map_to_cells(SMALL, tmp_path / "plain", native())
    assert sorted(os.listdir(odd / "k")) == sorted(os.listdir(tmp_path / "plain"))


def split_library(folder):
    """OSU's cells in three files, which use the same names for different table templates."""
    head, *cells = re.split(r"(?m)^(?=cell \()", Path(LIBRARY).read_text().rstrip()[:-1])
    parts = {"gates": [], "buffers": [], "registers": []}
    for cell in cells:
        is_buffer = re.match(r"cell \((INV|BUF|CLKBUF)", cell)
        parts["registers" if " ff (" in cell else "buffers" if is_buffer else "gates"].append(cell)
    swap = {"delay_template_5x5": "setup_template_3x5", "setup_template_3x5": "delay_template_5x5"}
    assert all(name in head for name in swap)
    for name, members in parts.items():
        text = head + "".join(members) + "}\n"
        if name == "registers":
            text = re.sub("|".join(swap), lambda match: swap[match[0]], text)
        (folder / f"{name}.lib").write_text(text)
    return [f"--liberty={folder / name}.lib" for name in parts]


def test_a_library_in_several_files_gives_the_figures_of_the_whole(tmp_path):
    files = split_library(tmp_path)
    whole = map_to_cells(SMALL, tmp_path / "whole", native())["encoder"]
    joined = json.loads(rsgen(f"synth {SMALL} --json", *files, env=native()).stdout)["cores"]
    assert joined["encoder"] == whole

    def complaint(*arguments):
        return rsgen(f"synth {SMALL}", *arguments, status=2).stderr

    assert "no inverter; if the library comes in several files" in complaint(files[0])
    assert "no flip-flop" in complaint(*files[:2])
    assert "both have the cell" in complaint(*files, files[1])
    plant(tmp_path / "buffers.lib", '"1ns"', '"1ps"')
    assert "differ in their time_unit" in complaint(*files)


def test_cells_are_left_out_by_pattern(tmp_path):
    def mapped(name, options):
        gates = map_to_cells(f"{SMALL} {options}", tmp_path / name, native())["encoder"]["gates"]
        area = re.findall(
            r"Chip area .*: ([\d.]+)", (tmp_path / name / "rs_encoder.log").read_text()
        )
        assert gates == pytest.approx(float(area[-1]) / NAND2_AREA, abs=0.5)
        netlist = (tmp_path / name / "rs_encoder_gates.v").read_text()
        return set(re.findall(r"\b(NAND2X1|INVX1|XN?OR2X1)\b", netlist))

    assert len(mapped("all", "")) >= 3
    assert not mapped("some", "--dont-use 'X*OR*' --dont-use NAND2X1 --dont-use INVX1")
    for pattern, complaint in ("XOR", "matches no cell"), ("*BUF*", "leaves no buffer"):
        command = f"synth {SMALL} --liberty {LIBRARY} --dont-use {pattern}"
        assert complaint in rsgen(command, status=2).stderr


def test_a_file_that_is_no_library(tmp_path):
    for name, content, complaint in [
        ("cells.v", b"module m; endmodule\n", "as a Liberty file"),
        ("cut.lib", Path(LIBRARY).read_bytes()[:90_000], "no complete `library` group"),
        ("cells.lib.gz", b"\x1f\x8b\x08", "gunzip"),
    ]:
        (tmp_path / name).write_bytes(content)
        assert complaint in rsgen("synth --m 3 --k 5 --liberty", tmp_path / name, status=2).stderr
