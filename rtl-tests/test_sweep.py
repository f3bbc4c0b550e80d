"""`rsgen verify` and Verilator's lint, over many codes and options."""

import pytest
from codes import CORNERS, LARGE, PRESETS, QUICK, every_lane_count, every_m, every_pair, mixed
from harness import generate, info, rsgen, run


def verify(flags, simulator, blocks):
    report = rsgen(f"verify {flags} --sim {simulator} --blocks {blocks}").stdout
    assert report.splitlines()[-1].startswith("PASS")


def lint(flags, folder):
    rtl, name = generate(flags, folder / "rs.v"), info(flags)["name"]
    cores = [
        core
        for core in ("encoder", "decoder", "lfsr")
        if f"module {name}_{core} (" in rtl.read_text()
    ]
    assert cores
    for core in cores:
        assert not run(
            "verilator", "--lint-only", "-Wall", "--top-module", f"{name}_{core}", rtl
        ).stderr


@pytest.mark.parametrize("flags", QUICK)
def test_icarus_and_lint(flags, tmp_path):
    lint(flags, tmp_path)
    verify(flags, "icarus", 24)


@pytest.mark.parametrize("flags", CORNERS + every_m())
def test_verilator(flags):
    verify(flags, "verilator", 96)


@pytest.mark.parametrize("preset", PRESETS)
def test_preset(preset):
    verify(f"--preset {preset}", "verilator", 24)


def test_every_preset_file_is_built_in():
    lines = rsgen("presets").stdout.split("\n\n")[:-1]
    assert sorted(line.split()[0] for line in lines) == PRESETS


@pytest.mark.long
@pytest.mark.parametrize("flags", every_pair() + LARGE)
def test_long_verilator(flags, tmp_path):
    lint(flags, tmp_path)
    verify(flags, "verilator", 4 if "--m 16" in flags else 48)


@pytest.mark.long
@pytest.mark.parametrize("flags", mixed(4, 20) + every_lane_count(5, 14))
def test_long_icarus(flags, tmp_path):
    lint(flags, tmp_path)
    verify(flags, "icarus", 24)
