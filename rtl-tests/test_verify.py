"""`rsgen verify` must fail, and say why, for every kind of wrong RTL."""

import re

import pytest
from harness import generate, plant, rsgen, run, spoil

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
    said = rsgen(f"verify {CODE} --blocks 4 --rtl", rtl).stdout
    assert "PASS" in said and "FIFOs not watched" in said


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


LINE = "--no-stall"
ENDLESS = "--no-stall --packed --lanes 4"
# Whether the last edge saw stat_dropped; a pause; stat_clear.
DROPPED = "reg dropped; always @(posedge clk) dropped <= !rst && good_stat_dropped;"
PAUSED = "reg paused; always @(posedge clk) paused <= !rst && !s_axis_tvalid;"
CLEARED = "reg cleared; always @(posedge clk) cleared <= stat_clear;"
# The place of a beat in its block, while tlast is right.
PLACE = """reg [3:0] place;
    always @(posedge clk) place <= rst ? 0 : !s_axis_tvalid ? place : (place + 1) % 15;"""
# A full lowest counter of two bits goes back to 0.
WRAPPED = (
    "reg full; always @(posedge clk) full <= !rst && !stat_clear && &good_stat_histogram[1:0];"
)
# A reset that acts only at an edge.
CLOCKED = "reg clocked = 0; always @(posedge clk) clocked <= rst_n;"
# The first reset clears the histogram, but a later one leaves a count.
STALE = "reg stale = 0; always @(posedge clk) if (rst) stale <= good_stat_histogram > 0 === 1'b1;"


@pytest.mark.parametrize(
    ("flags", "faults", "complaint"),
    [
        ("--self-check", dict(stat_fault="good_m_axis_tuser === 1'b1"), "nothing was upset"),
        ("--async-reset", dict(extra=CLOCKED, rst_n="clocked"), "not low while rst_n is"),
        ("--mark-start", dict(stat_start="m_axis_tlast"), "stat_start is 0"),
        ("--mark-failed", dict(stat_bad="m_axis_tuser"), "stat_bad is 0"),
        (
            "--mark-failed --interleave 2 --lanes 2",
            dict(stat_bad="{2{|good_stat_bad}}"),
            "of stat_bad is 1",
        ),
        (f"{ENDLESS} --mark-start", dict(stat_start="|good_stat_start"), "of stat_start"),
        (ENDLESS, dict(extra=STARTED, rst="rst && !started"), "the model has"),
        (ENDLESS, dict(extra=PAUSED, s_axis_tdata="s_axis_tdata ^ paused"), "the model has"),
        (LINE, dict(s_axis_tlast="1'b0"), "misplaced tlast"),
        (LINE, dict(stat_dropped="0"), "stat_dropped stays low"),
        (LINE, dict(extra=DROPPED, stat_dropped="good_stat_dropped | dropped"), "no block was cut"),
        (LINE, dict(stat_dropped="good_stat_dropped && s_axis_tlast"), "follows an input"),
        (LINE, dict(extra=DROPPED, s_axis_tvalid="s_axis_tvalid && !dropped"), "misplaced tlast"),
        ("--histogram 9", dict(stat_histogram="0"), "the model has at least"),
        ("--histogram 9", dict(stat_histogram="good_stat_histogram << 9"), "the model has at most"),
        ("--histogram 9", dict(stat_clear="1'b0"), "the model has at most"),
        ("--histogram 9", dict(stat_histogram="stat_clear ? 0 : good_stat_histogram"), "follows"),
        (
            "--histogram 9",
            dict(extra=CLEARED, stat_histogram="cleared === 1'b1 ? 0 : good_stat_histogram"),
            "the model has at least",
        ),
        (
            "--histogram 2",
            dict(extra=WRAPPED, stat_histogram="good_stat_histogram & ~{6'd0, full, full}"),
            "fell without stat_clear",
        ),
        (
            "--histogram 9",
            dict(extra=STALE, stat_histogram="good_stat_histogram | stale"),
            "after a reset",
        ),
    ],
)
def test_a_fault_of_a_line_a_mark_or_the_histogram_is_named(flags, faults, complaint, tmp_path):
    assert complaint in verify_spoiled(tmp_path, flags, **faults)


def test_an_encoder_must_ignore_the_paritys_places(tmp_path):
    leak = "reg [3:0] leak; always @(posedge clk) leak <= place > 10 ? s_axis_tdata : 0;"
    faults = dict(extra=PLACE + leak, m_axis_tdata="good_m_axis_tdata ^ leak")
    assert "back to back, block 1," in verify_spoiled(tmp_path, LINE, core="encoder", **faults)


@pytest.mark.parametrize("core", ["encoder", "decoder"])
def test_a_gap_in_a_line_fails(core, tmp_path):
    """All beats but the first two come a clock late."""
    late = """reg [1:0] given; reg valid, last; reg [3:0] data; wire is_late = given == 2;
        always @(posedge clk) begin
            given <= rst ? 0 : given + (good_m_axis_tvalid && !is_late);
            valid <= good_m_axis_tvalid && is_late;
            {last, data} <= {good_m_axis_tlast, good_m_axis_tdata};
        end
    """
    names = {"m_axis_tvalid": "valid", "m_axis_tlast": "last", "m_axis_tdata": "data"}
    if core == "decoder":
        late += """reg failed; reg [2:0] count;
            always @(posedge clk) {failed, count} <= {good_m_axis_tuser, good_stat_corrected};"""
        names |= {"m_axis_tuser": "failed", "stat_corrected": "count"}
    faults = {port: f"is_late ? {name} : good_{port}" for port, name in names.items()}
    said = verify_spoiled(tmp_path, f"{LINE} --keep-parity", core=core, extra=late, **faults)
    assert "first beat to its last is 15, but should be at most 14" in said


def with_fifo_input(rtl, instance, port, value):
    """Connects another value to an input of a FIFO, and leaves the file's layout as it was."""
    link = rf"( {instance} \(.*?\.{port}\()[^)]*"
    text, count = re.subn(link, rf"\g<1>{value}", rtl.read_text(), count=1, flags=re.S)
    assert count
    rtl.write_text(text)


@pytest.mark.parametrize(
    ("flags", "instance", "port", "value", "complaint"),
    [
        ("--m 4 --k 11 --lanes 8 --id-bits 2", "u_tag_fifo", "pop", "1'b0", "overflows"),
        (CODE, "u_data_fifo", "pop", "1'b1", "underflows"),
        (CODE, "u_data_fifo", "pop", "1'bx", "has an X"),
        (f"{CODE} {LINE}", "u_data_fifo", "commit", "1'b0", "underflows"),
    ],
)
def test_the_fifos_are_watched(flags, instance, port, value, complaint, tmp_path):
    rtl = generate(f"{flags} --emit decoder", tmp_path / "rs.v")
    assert "watched: no overflow" in rsgen("verify --blocks 2 --rtl", rtl).stdout
    with_fifo_input(rtl, instance, port, value)
    assert f"the FIFO {instance} {complaint}" in rsgen("verify --rtl", rtl, status=1).stdout


def test_a_bundle_watches_the_fifos_of_its_rtl_and_still_takes_a_netlist(tmp_path):
    rsgen(f"bundle --m 3 --k 5 {LINE} --emit decoder --blocks 4 -o", tmp_path)
    rtl = tmp_path / "rs.v"
    netlist = "read_verilog rs.v; synth -flatten -noabc -top rs_decoder; write_verilog netlist.v"
    run("yosys", "-q", "-p", netlist, cwd=tmp_path)
    with_fifo_input(rtl, "u_data_fifo", "pop", "1'b1")
    assert "u_data_fifo underflows" in run("make", cwd=tmp_path, status=2).stdout
    (tmp_path / "netlist.v").replace(rtl)
    said = run("make", cwd=tmp_path).stdout
    assert "PASS" in said and "FIFOs not watched" in said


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


def test_a_paced_decoder_may_be_early_but_not_late(tmp_path):
    paced = "--m 6 --k 59 --clocks-per-block 63 --emit decoder"
    rtl = generate(f"{paced} --optimize latency", tmp_path / "rs.v")
    assert "latency at most" in rsgen(f"verify {paced} --blocks 4 --rtl", rtl).stdout
    generate(paced, rtl)
    said = rsgen(f"verify {paced} --optimize latency --blocks 4 --rtl", rtl, status=1).stdout
    assert re.search(r"the latency is \d+, but should be at most", said)


def test_a_paced_decoder_must_keep_its_pace(tmp_path):
    resting = """reg rest;
        always @(posedge clk) rest <= !rst && s_axis_tvalid && s_axis_tready && s_axis_tlast;"""
    faults = dict(
        s_axis_tvalid="s_axis_tvalid && !rest", s_axis_tready="good_s_axis_tready && !rest"
    )
    said = verify_spoiled(tmp_path, "--clocks-per-block 15", extra=resting, **faults)
    assert "from one block to the next is 16, but should be at most 15" in said
