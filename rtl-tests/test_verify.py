"""`rsgen verify` must fail, and say why, for every kind of wrong RTL."""

import pytest
from harness import generate, plant, rsgen, spoil

CODE = "--m 4 --k 11"
# Whether the last edge saw a reset; whether any has; whether a beat was stalled at it.
RESET = "reg was_reset; always @(posedge clk) was_reset <= rst;"
STARTED = "reg started = 0; always @(posedge clk) started <= 1;"
SHOWN = "reg shown; always @(posedge clk) shown <= good_m_axis_tvalid && !m_axis_tready;"


def verify_spoiled(folder, flags="", options="", core="decoder", **faults):
    flags = f"{CODE} {flags} --emit {core}"
    rtl = generate(flags, folder / "my cores.v")
    spoil(rtl, f"rs_{core}", **faults)
    return rsgen(f"verify {flags} --seed 5 --blocks 32 {options} --rtl", rtl, status=1).stdout


def test_the_wrapper_itself_is_no_fault(tmp_path):
    rtl = generate(CODE, tmp_path / "rs.v")
    spoil(rtl, "rs_decoder")
    assert "PASS" in rsgen(f"verify {CODE} --blocks 4 --rtl", rtl).stdout


def test_a_mismatch_names_block_symbol_values_and_seed(tmp_path):
    said = verify_spoiled(tmp_path, m_axis_tdata="good_m_axis_tdata ^ m_axis_tlast")
    for part in "rs_decoder", "block 1,", "symbol 10 ", "but the model has", "seed 5":
        assert part in said


@pytest.mark.parametrize(
    ("flags", "faults", "complaint"),
    [
        ("", dict(m_axis_tuser="0"), "m_axis_tuser is 0"),
        ("", dict(stat_corrected="good_stat_corrected | 1"), "stat_corrected"),
        ("", dict(m_axis_tvalid="0"), "hangs"),
        ("", dict(extra=SHOWN, m_axis_tvalid="good_m_axis_tvalid && !shown"), "stalled beat"),
        ("", dict(s_axis_tready="good_s_axis_tready && s_axis_tvalid"), "follows an input"),
        ("", dict(s_axis_tready="good_s_axis_tready && !rst"), "follows an input"),
        ("", dict(m_axis_tdata="m_axis_tuser ? 'bx : good_m_axis_tdata"), "is X"),
        ("", dict(s_axis_tlast="1'b0"), "misplaced tlast"),
        ("", dict(extra=RESET, s_axis_tready="good_s_axis_tready || was_reset"), "after a reset"),
        ("", dict(extra=STARTED, rst="rst && !started"), "after a reset"),
        ("", dict(extra="initial #900 $finish;"), "ended before"),
        ("", dict(extra='initial begin $display("PASS"); $finish; end'), "ended before"),
        ("--interleave 2", dict(stat_failed="{2{m_axis_tuser}}"), "stat_failed"),
        ("--lanes 2", dict(m_axis_tkeep="3"), "lane 1 of m_axis_tkeep"),
        ("--lanes 2 --variable-length", dict(s_axis_tkeep="2'b11"), "short blocks"),
        ("--lanes 4 --packed", dict(stat_valid="m_axis_tlast"), "stat_valid"),
        ("--id-bits 70", dict(s_axis_tid="{1'b0, s_axis_tid[68:0]}"), "m_axis_tid"),
        ("--error-mask", dict(stat_error_mask="0"), "stat_error_mask"),
        ("--variable-parity", dict(cfg_parity="cfg_parity ? cfg_parity : 3'd1"), "the model has"),
    ],
)
def test_a_fault_is_named(flags, faults, complaint, tmp_path):
    assert complaint in verify_spoiled(tmp_path, flags, **faults)


def test_a_simulation_that_spins_is_stopped(tmp_path):
    spinning = "reg spin; initial #900 forever spin = !spin;"
    assert "vvp hung" in verify_spoiled(tmp_path, options="--timeout 3", extra=spinning)


def test_verilator_sees_the_state_at_power_up(tmp_path):
    faults = dict(extra=STARTED, m_axis_tvalid="good_m_axis_tvalid || !started")
    said = verify_spoiled(tmp_path, options="--sim verilator", core="encoder", **faults)
    assert "at power-up" in said


def test_a_gap_between_blocks_fails(tmp_path):
    resting = "reg rest; always @(posedge clk) rest <= !rst && m_axis_tvalid && m_axis_tlast;"
    faults = dict(
        m_axis_tvalid="good_m_axis_tvalid && !rest", m_axis_tready="m_axis_tready && !rest"
    )
    said = verify_spoiled(tmp_path, core="encoder", extra=resting, **faults)
    assert "from one block to the next is 16, but should be at most 15" in said


@pytest.mark.parametrize(
    ("code", "asked", "complaint"),
    [
        (CODE, "--strict-tlast", "misplaced tlast"),
        ("--m 4 --n 12 --k 8", "--pad trailing", "the model has"),
    ],
)
def test_a_core_without_an_option_fails(code, asked, complaint, tmp_path):
    rtl = generate(f"{code} --emit decoder", tmp_path / "rs.v")
    assert complaint in rsgen(f"verify {code} {asked} --emit decoder --rtl", rtl, status=1).stdout


def test_a_wrong_latency_fails(tmp_path):
    rtl = generate("--m 6 --k 59 --optimize latency", tmp_path / "rs.v")
    said = rsgen("verify --m 6 --k 59 --rtl", rtl, status=1).stdout
    assert "the latency is" in said and "made with other options" in said


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
def test_rtl_that_does_not_compile(simulator, tmp_path):
    rtl = generate(CODE, tmp_path / "my cores.v")
    plant(rtl, "endmodule", "")
    said = rsgen(f"verify {CODE} --sim {simulator} --rtl", rtl, status=2).stderr
    assert "my cores.v does not compile" in said and "exited with status" in said


@pytest.mark.parametrize(
    ("made", "asked", "simulator"),
    [
        ("--erasures", "", "icarus"),
        ("", "--erasures", "icarus"),
        ("--byte-aligned", "", "icarus"),
        ("--erasures", "", "verilator"),
        ("", "--erasures", "verilator"),
    ],
)
def test_rtl_with_other_ports(made, asked, simulator, tmp_path):
    rtl = generate(f"{CODE} {made}", tmp_path / "rs.v")
    done = rsgen(f"verify {CODE} {asked} --sim {simulator} --rtl", rtl, status=2)
    assert "other ports" in done.stderr


def test_missing_rtl_and_missing_simulators(tmp_path):
    assert "absent.v" in rsgen(f"verify {CODE} --rtl", tmp_path / "absent.v", status=2).stderr
    for simulator, package in ("icarus", "iverilog"), ("verilator", "verilator"):
        done = rsgen(f"verify {CODE} --sim {simulator}", status=2, env={"PATH": str(tmp_path)})
        assert f"apt-get install {package}" in done.stderr


def test_a_temporary_folder_with_a_space(tmp_path):
    (tmp_path / "a b").mkdir()
    done = rsgen("verify --m 2 --emit lfsr --sim verilator", env={"TMPDIR": str(tmp_path / "a b")})
    assert "PASS" in done.stdout
