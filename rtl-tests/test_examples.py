"""The Python examples run, and what they emit works."""

import sys

import pytest
from harness import HERE, ROOT, generate, plant, run, spoil

EXAMPLES = ROOT / "examples"
SEEDED = {"COCOTB_RANDOM_SEED": "1"}


def test_the_scoreboard_passes_and_catches_wrong_data(tmp_path):
    scoreboard = sys.executable, EXAMPLES / "cocotb_scoreboard.py"
    assert "PASS=1" in run(*scoreboard, cwd=tmp_path, env=SEEDED).stdout

    rtl = generate("--m 10 --n 50 --k 42 --lanes 4 --emit decoder", tmp_path / "wrong.v")
    spoil(rtl, "rs_decoder", m_axis_tdata="good_m_axis_tdata ^ (40'd1 << 19)")
    assert "FAIL=1" in run(*scoreboard, rtl, cwd=tmp_path, env=SEEDED, status=1).stdout


def test_the_scoreboard_needs_byte_size(tmp_path):
    copy = tmp_path / "scoreboard.py"
    copy.write_text((EXAMPLES / "cocotb_scoreboard.py").read_text())
    plant(copy, ", byte_size=M", "")
    assert "FAIL=1" in run(sys.executable, copy, cwd=tmp_path, env=SEEDED, status=1).stdout


def carried(example, options, folder):
    """The pairs of byte and flag that an example's link gives, with further options of its code."""
    copy = folder / example
    copy.write_text((EXAMPLES / example).read_text())
    plant(copy, "k=26", f"k=26, {options}")
    run(sys.executable, copy, cwd=folder)
    sources = HERE / "hdl/link_bench.v", "link.v", "rs.v"
    run("iverilog", "-g2012", "-s", "link_bench", *sources, cwd=folder)
    lines = run("vvp", "-n", "a.out", cwd=folder).stdout.splitlines()
    return [tuple(map(int, line.split())) for line in lines if "$finish" not in line]


@pytest.mark.parametrize("example", ["amaranth_link.py", "litex_link.py"])
def test_a_link_corrects_three_errors_and_flags_six(example, tmp_path):
    beats = carried(example, "", tmp_path)
    assert beats[:52] == [(byte, 0) for byte in range(52)]
    assert [failed for _, failed in beats[52:]] == [0] * 25 + [1]


def test_the_litex_wrapper_is_always_ready_with_no_stall(tmp_path):
    # The encoder fills in the parity where the bytes 26 to 31 stood.
    wanted = [(byte, 0) for byte in [*range(26), *range(32, 58)]]
    assert carried("litex_link.py", "no_stall=True", tmp_path) == wanted
