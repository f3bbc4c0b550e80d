"""examples/self_test lights the right LED, as RTL and as an iCE40 netlist, and gives bitstreams."""

import shutil

import pytest
from harness import ROOT, RSGEN, run, spoil

SMALL = "--m 5 --n 20 --k 14"


@pytest.fixture
def make(tmp_path):
    shutil.copytree(ROOT / "examples/self_test", tmp_path, dirs_exist_ok=True)

    def make(target, code, status=0):
        done = run("make", target, f"CODE={code}", f"RSGEN={RSGEN}", cwd=tmp_path, status=status)
        return done.stdout + done.stderr

    return make


def test_it_passes_for_each_code_that_it_is_given_in_turn(make, tmp_path):
    for code in [
        "--m 8 --k 239",
        "--m 3 --k 5",
        "--m 2 --k 2",
        "--m 4 --n 9 --k 4 --interleave 3 --extend 1 --self-check",
        "--m 4 --k 9 --clocks-per-block 100000",
    ]:
        assert "PASS" in make("simulate", code), code
    lint = "verilator --lint-only -Wall -Wno-WIDTH -Wno-UNUSEDPARAM --top-module self_test"
    assert not run(*lint.split(), "rs.v", "self_test.v", cwd=tmp_path).stderr
    assert "turn off --lanes" in make("simulate", f"{SMALL} --lanes 2", status=2)


@pytest.mark.parametrize(
    ("core", "faults"),
    [
        ("rs_decoder", dict(m_axis_tdata="good_m_axis_tdata ^ good_m_axis_tlast")),
        ("rs_decoder", dict(m_axis_tuser="1'b0")),
        ("rs_decoder", dict(stat_corrected="good_stat_corrected & 2")),
        ("rs_decoder", dict(m_axis_tvalid="1'b0")),
        ("rs_encoder", dict(m_axis_tdata="good_m_axis_tdata ^ good_m_axis_tlast")),
    ],
)
def test_it_fails_on_a_spoiled_core(core, faults, make, tmp_path):
    make("rs.v", SMALL)
    spoil(tmp_path / "rs.v", core, **faults)
    assert "FAIL" in make("simulate", SMALL, status=2)


def test_its_ice40_netlist_passes_and_can_fail(make, tmp_path):
    assert "PASS" in make("netlist", SMALL)
    spoil(tmp_path / "rs.v", "rs_decoder", m_axis_tdata="good_m_axis_tdata | 1")
    assert "FAIL" in make("netlist", SMALL, status=2)


@pytest.mark.long
@pytest.mark.parametrize(
    ("bitstream", "size"), [("icebreaker.bin", 10**5), ("tangnano9k.fs", 10**6)]
)
def test_a_bitstream_is_built(bitstream, size, make, tmp_path):
    make(bitstream, "--m 8 --k 239")
    assert (tmp_path / bitstream).stat().st_size > size
