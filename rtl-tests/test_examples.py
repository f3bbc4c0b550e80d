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


@pytest.mark.parametrize("example", ["amaranth_link.py", "litex_link.py"])
def test_a_link_corrects_three_errors_and_flags_six(example, tmp_path):
    run(sys.executable, EXAMPLES / example, cwd=tmp_path)
    sources = HERE / "hdl/link_bench.v", "link.v", "rs.v"
    run("iverilog", "-g2012", "-s", "link_bench", *sources, cwd=tmp_path)
    lines = run("vvp", "-n", "a.out", cwd=tmp_path).stdout.splitlines()
    beats = [tuple(map(int, line.split())) for line in lines if "$finish" not in line]
    assert beats[:52] == [(byte, 0) for byte in range(52)]
    assert [failed for _, failed in beats[52:]] == [0] * 25 + [1]
