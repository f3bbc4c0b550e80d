"""`rsgen verify` and Verilator's lint, over many codes and options."""

import itertools
import os

import pytest
from codes import (
    CORNERS,
    IN_VERILATOR,
    LARGE,
    PRESETS,
    QUICK,
    every_lane_count,
    every_pair,
    fast_encoders,
    mixed,
    wide_gearboxes,
)
from harness import info, lint, rsgen


def verify(flags, simulator, blocks):
    report = rsgen(f"verify {flags} --sim {simulator} --blocks {blocks}").stdout
    assert report.splitlines()[-1].startswith("PASS")


@pytest.mark.parametrize("flags", QUICK)
def test_icarus_and_lint(flags, tmp_path):
    lint(flags, tmp_path)
    verify(flags, "icarus", 24)


@pytest.mark.parametrize("flags", IN_VERILATOR)
def test_verilator(flags):
    verify(flags, "verilator", 48)


@pytest.mark.long
@pytest.mark.parametrize("preset", PRESETS)
def test_preset(preset):
    verify(f"--preset {preset}", "verilator", 24)


def test_every_preset_file_is_built_in():
    lines = rsgen("presets").stdout.split("\n\n")[:-1]
    assert sorted(line.split()[0] for line in lines) == PRESETS


@pytest.mark.long
@pytest.mark.parametrize("flags", CORNERS + every_pair(6) + LARGE)
def test_long_verilator(flags, tmp_path):
    lint(flags, tmp_path)
    verify(flags, "verilator", 4 if "--m 16" in flags else 48)


@pytest.mark.long
@pytest.mark.parametrize("flags", mixed(4, 100) + every_lane_count(5, 14))
def test_long_icarus(flags, tmp_path):
    lint(flags, tmp_path)
    verify(flags, "icarus", 24)


@pytest.mark.long
@pytest.mark.parametrize("flags", fast_encoders(8, 120))
def test_fast_encoder(flags, tmp_path):
    lint(flags, tmp_path)
    verify(flags, "icarus", 12)


def test_a_wide_encoder_that_waited_for_room_leaves_no_gap():
    # Its core has 33 lanes, so it fills the gearbox's FIFO, whose RAM takes a clock to settle.
    verify("--m 7 --n 66 --k 64 --lanes 32 --packed --emit encoder", "icarus", 64)


@pytest.mark.long
@pytest.mark.parametrize("flags", wide_gearboxes(9, 16))
def test_wide_gearbox(flags):
    verify(flags, "icarus", 64)


@pytest.mark.long
@pytest.mark.parametrize("flags", CORNERS + mixed(7, 200))
def test_lint_in_two_releases(flags, tmp_path):
    """A newer Verilator finds more. `rtl-tests/setup` installs one."""
    lint(flags, tmp_path, ["verilator", os.environ["NEWER_VERILATOR"]])


@pytest.mark.long
def test_every_shape_of_solver():
    """One small code for each way in which the folding can end a step and a codeword."""
    shapes = {}
    for n, r, lanes, extra in itertools.product(
        range(3, 80, 2), (1, 2, 3, 4, 5, 7, 12), (1, 3), ("", "--erasures")
    ):
        flags = f"--m 7 --n {n} --k {n - r} --lanes {lanes} --emit decoder {extra}"
        if r < n:
            plan = info(flags)["decoder"]["solver"]
            last_fold = plan["clocks"] - 1 - (r - 1) * plan["fold"]
            sizes = min(plan["fold"], 5), min(plan["fold"] - last_fold, 2), min(last_fold, 2)
            kinds = plan["cells"] > 1, plan["count"] > 1, plan["divides"], extra
            shapes.setdefault(sizes + kinds, flags)
    assert {(1, 0, 1), (2, 1, 1), (5, 0, 2), (5, 2, 2)} <= {shape[:3] for shape in shapes}
    # A solver that divides is folded, or else pipelined: alone, and in a bank.
    dividing = {(shape[0] > 1, shape[4]) for shape in shapes if shape[5]}
    assert {(True, False), (False, False), (False, True)} <= dividing
    for flags in shapes.values():
        verify(flags, "icarus", 16)
