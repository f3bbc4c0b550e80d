"""`rsgen verify` must fail, and say why, for every kind of wrong RTL."""

import pytest
from harness import generate, plant, rsgen

CODE = "--m 4 --k 11"
IN_DECODER = "  wire rx_valid,"


def verify_edited(folder, old, new, status, options=""):
    rtl = generate(CODE, folder / "my cores.v")
    plant(rtl, old, new)
    done = rsgen(f"verify {CODE} --seed 5 {options} --rtl", rtl, status=status)
    return done.stdout + done.stderr


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
def test_a_mismatch_names_block_symbol_values_and_seed(simulator, tmp_path):
    said = verify_edited(tmp_path, "received ^ errors", "received", 1, f"--sim {simulator}")
    for part in "rs_decoder", "block ", "symbol ", "but the model has", "seed 5":
        assert part in said


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("hopeless_q || |missing_q", "hopeless_q", "m_axis_tuser"),
        ("last ? corrected :", "last ? corrected | 1 :", "stat_corrected"),
        ("valid_q <= pass || last;", "valid_q <= 1'b0;", "hangs"),
        ("refused_q <= shown", "refused_q <= ~shown", "stalled beat changed"),
        (
            "in_ready = run && !padding_q",
            "in_ready = run && !padding_q && in_valid",
            "follows an input",
        ),
        ("if (rst) valid_q <= 1'b0;", "", "is X"),
        ("truncated_q <= padding_q;", "truncated_q <= 1'b0;", "early tlast"),
        (IN_DECODER, "  initial #900 $finish;\n" + IN_DECODER, "ended before"),
        (
            IN_DECODER,
            '  initial begin $display("PASS"); $finish; end\n' + IN_DECODER,
            "ended before",
        ),
        (IN_DECODER, "  reg spin; initial #900 forever spin = !spin;\n" + IN_DECODER, "vvp hung"),
    ],
)
def test_a_fault_is_named(old, new, complaint, tmp_path):
    assert complaint in verify_edited(tmp_path, old, new, 1, "--timeout 5")


def test_a_wrong_latency_fails(tmp_path):
    rtl = generate("--m 6 --k 59 --optimize latency", tmp_path / "rs.v")
    said = rsgen("verify --m 6 --k 59 --rtl", rtl, status=1).stdout
    assert "the latency is" in said and "made with other options" in said


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
def test_rtl_that_does_not_compile(simulator, tmp_path):
    said = verify_edited(tmp_path, "endmodule", "", 2, f"--sim {simulator}")
    assert "my cores.v does not compile" in said


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
@pytest.mark.parametrize(
    ("made", "asked"), [("--erasures", ""), ("", "--erasures"), ("--byte-aligned", "")]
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
    done = rsgen(f"verify {CODE} --sim verilator", env={"TMPDIR": str(tmp_path / "a b")})
    assert "PASS" in done.stdout
