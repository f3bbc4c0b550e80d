"""A RAM marked `no_rw_check` may give anything when a read meets a write. Here it gives X."""

import json

import pytest
from harness import generate, rsgen, run, spoil


def with_collisions(folder, top):
    """Writes colliding.v, and returns the names of the RAMs that are so changed."""
    script = f"read_verilog rs.v; hierarchy -top {top}; proc; "
    script += "setattr -mod -unset keep_hierarchy; flatten; opt_clean; opt_dff -nosdff; opt_clean; "
    script += "memory_dff; opt_clean; memory_collect; write_json; write_verilog -noattr colliding.v"
    cells = json.loads(run("yosys", "-q", "-p", script, cwd=folder).stdout)["modules"][top]["cells"]
    marked = {name: cell for name, cell in cells.items() if "no_rw_check" in cell["attributes"]}
    assert all(cell["parameters"]["RD_COLLISION_X_MASK"] == "1" for cell in marked.values())
    return " ".join(marked)


@pytest.mark.parametrize(
    ("core", "flags", "rams"),
    [
        ("decoder", "--m 5 --k 25 --lut-inputs 6", "data_fifo theta_ram"),
        ("decoder", "--m 5 --n 25 --k 21 --erasures --on-fail passthrough", "data_fifo theta_ram"),
        ("decoder", "--m 5 --k 27 --variable-length --min-length 6 --id-bits 8", "data_fifo"),
        (
            "decoder",
            "--m 4 --k 13 --lanes 8 --variable-length --min-length 3",
            "data_fifo solution_buffer",
        ),
        ("decoder", "--m 4 --k 11 --lanes 4 --interleave 3 --packed", "data_fifo"),
        (
            "decoder",
            "--m 3 --n 6 --k 3 --interleave 40",
            "data_fifo dispatcher solution_buffer time_slots",
        ),
        ("encoder", "--m 3 --n 6 --k 3 --interleave 40", "ram"),
    ],
)
def test_no_core_uses_a_read_that_meets_a_write(core, flags, rams, tmp_path):
    generate(f"{flags} --emit {core}", tmp_path / "rs.v")
    changed = with_collisions(tmp_path, f"rs_{core}")
    assert all(ram in changed for ram in rams.split()), changed
    done = rsgen(f"verify {flags} --emit {core} --blocks 8 --rtl", tmp_path / "colliding.v")
    assert "PASS" in done.stdout


def test_a_core_that_uses_one_fails(tmp_path):
    flags = "--m 3 --k 5 --emit decoder"
    zeros = """(* no_rw_check *) reg zeros[0:1]; reg zero;
        always @(posedge clk) begin zeros[!rst] <= rst; zero <= zeros[!rst]; end"""
    rtl = generate(flags, tmp_path / "rs.v")
    spoil(rtl, "rs_decoder", zeros, m_axis_tuser="good_m_axis_tuser ^ (m_axis_tvalid && zero)")
    rsgen(f"verify {flags} --blocks 2 --rtl", rtl)
    with_collisions(tmp_path, "rs_decoder")
    done = rsgen(f"verify {flags} --blocks 2 --rtl", tmp_path / "colliding.v", status=1)
    assert "is X" in done.stdout


READ = "assign read_data = words[read_address];\nendmodule"
SLOW_READ = """reg wrote = 0; reg [ADDRESS_BITS-1:0] written;
    always @(posedge clk) {wrote, written} <= {write, write_address};
    assign read_data = wrote && written == read_address ? {WIDTH{1'bx}} : words[read_address];
endmodule"""


@pytest.mark.parametrize("flags", ["--packed", "--packed --no-stall", "--interleave 3"])
def test_a_wide_gearbox_reads_no_word_in_the_clock_after_its_write(flags, tmp_path):
    """An MLAB with `no_rw_check` may give anything then."""
    flags = f"--m 6 --n 43 --k 41 --lanes 32 {flags}"
    rtl = generate(flags, tmp_path / "rs.v")
    text = rtl.read_text()
    assert text.count(READ) == text.count('"MLAB, no_rw_check"') > 0
    rtl.write_text(text.replace(READ, SLOW_READ))
    assert "PASS" in rsgen(f"verify {flags} --blocks 8 --rtl", rtl).stdout
    rtl.write_text(
        rtl.read_text().replace("pushed_q != pop", "push != pop").replace("(pushed_q ?", "(push ?")
    )
    rsgen(f"verify {flags} --blocks 8 --rtl", rtl, status=1)
