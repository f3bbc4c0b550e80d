"""A bundle works wherever it is moved, and every target fails on wrong RTL."""

import json
import re
import shutil
from xml.etree import ElementTree

import pyslang
import pytest
from harness import ROOT, RSGEN, info, plant, rsgen, run, spoil

CODE = "--m 4 --k 10 --name demo --emit encoder,decoder,lfsr --erasures"
FUSESOC = ["fusesoc", "--cores-root", ".", "run", "--target"]
SIMULATING = {
    "icarus": ["make"],
    "verilator": ["make", "SIM=verilator"],
    "cocotb": ["make", "cocotb"],
    "fusesoc": [*FUSESOC, "sim", "demo"],
}
MIXES = [
    "--m 10 --n 23 --k 18 --lanes 4 --byte-aligned --erasures --on-fail passthrough",
    "--preset gbt --lanes 4 --packed --keep-parity --error-mask",
    "--m 5 --n 14 --k 10 --variable-length --lanes 3 --byte-aligned --id-bits 70",
    "--m 4 --k 10 --variable-parity --strict-tlast --interleave 2",
    "--m 4 --k 11 --lanes 2 --no-stall --strict-tlast --mark-start --mark-failed --histogram 2",
    "--m 4 --k 11 --lanes 4 --interleave 2 --no-stall --packed --mark-start --histogram 40",
    "--m 4 --n 8 --k 5 --whole-word --erasures --error-mask",
    "--m 4 --n 8 --k 5 --whole-word --stages 3",
    "--m 4 --k 11 --lanes 2 --no-stall --mark-start --mark-failed --histogram 8",
    "--preset gbt --lanes 4 --packed --no-stall",
    "--m 5 --emit lfsr",
]


def moved_bundle(folder, flags=CODE):
    rsgen(f"bundle {flags} --blocks 24 -o", folder / "made here")
    return (folder / "made here").rename(folder / "moved there")


@pytest.mark.parametrize(
    "target",
    ["icarus", "cocotb", "fusesoc", pytest.param("verilator", marks=pytest.mark.long)],
)
def test_a_target_passes_and_then_fails(target, tmp_path):
    bundle, command = moved_bundle(tmp_path), SIMULATING[target]
    rtl = (bundle / "demo.v").read_text()
    assert rtl == rsgen(CODE).stdout
    assert "PASS" in run(*command, cwd=bundle).stdout

    spoil(bundle / "demo.v", "demo_decoder", stat_corrected="0")
    done = run(*command, cwd=bundle, status=None)
    assert done.returncode and "FAIL" in done.stdout

    (bundle / "demo.v").write_text(rtl)
    for name in "demo_decoder_out.hex", "cocotb_vectors.json":
        (bundle / name).write_text("")
    assert run(*command, cwd=bundle, status=None).returncode
    for name in "demo_decoder_out.hex", "cocotb_vectors.json":
        (bundle / name).unlink()
    assert run(*command, cwd=bundle, status=None).returncode


@pytest.mark.parametrize("target", ["lint", "lint_encoder", "synth"])
def test_fusesoc_lints_and_synthesizes(target, tmp_path):
    bundle = moved_bundle(tmp_path)
    run(*FUSESOC, target, "demo", cwd=bundle)
    plant(bundle / "demo.v", "endmodule", "wire endmodule")
    shutil.rmtree(bundle / "build")
    assert run(*FUSESOC, target, "demo", cwd=bundle, status=None).returncode


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
def test_waves(simulator, tmp_path):
    bundle = moved_bundle(tmp_path, "--m 3 --k 5 --name demo --emit encoder")
    assert "PASS" in run("make", "WAVES=1", f"SIM={simulator}", cwd=bundle).stdout
    assert "m_axis_tdata" in (bundle / "demo_tb.vcd").read_text()


@pytest.mark.parametrize("flags", MIXES)
def test_the_bundle_serves_the_options(flags, tmp_path):
    bundle = moved_bundle(tmp_path, flags)
    for command in SIMULATING["icarus"], SIMULATING["cocotb"]:
        assert "PASS" in run(*command, cwd=bundle).stdout


def test_dpi_passes_and_fails_on_a_wrong_core_or_a_missing_model(tmp_path):
    bundle = moved_bundle(tmp_path, f"{CODE} --interleave 2 --lanes 4")
    output = run("make", "dpi", f"RSGEN={RSGEN}", cwd=bundle).stdout
    assert re.search(r"24 blocks, [1-9]\d* corrected, [1-9]\d* failed", output)
    assert "needs rsgen" in run("make", "dpi", "RSGEN=./none", cwd=bundle, status=2).stderr

    spoil(bundle / "demo.v", "demo_decoder", stat_corrected="0")
    output = run("make", "dpi", f"RSGEN={RSGEN}", cwd=bundle, status=2).stdout
    assert "the count of corrections is 0" in output


@pytest.mark.long
@pytest.mark.parametrize("port", ["stat_start", "stat_bad", "stat_histogram", "stat_dropped"])
def test_dpi_fails_on_a_wrong_mark_histogram_or_drop(port, tmp_path):
    flags = "--m 4 --k 11 --no-stall --mark-start --mark-failed --histogram 8 --emit decoder"
    bundle = moved_bundle(tmp_path, flags)
    spoil(bundle / "rs.v", "rs_decoder", **{port: f"good_{port} ^ 1'b1"})
    assert f"{port} is" in run("make", "dpi", f"RSGEN={RSGEN}", cwd=bundle, status=2).stdout


@pytest.mark.long
@pytest.mark.parametrize(
    "flags",
    [
        *MIXES[:-1],
        "--m 4 --k 9 --non-systematic --no-timescale",
        "--m 4 --k 9 --non-systematic --keep-parity --histogram 8",
    ],
)
def test_dpi_serves_the_options(flags, tmp_path):
    assert "PASS" in run("make", "dpi", f"RSGEN={RSGEN}", cwd=moved_bundle(tmp_path, flags)).stdout


@pytest.mark.parametrize("flags", MIXES[:-1])
def test_the_dpi_bench_is_standard_systemverilog(flags, tmp_path):
    bundle = moved_bundle(tmp_path, flags)
    compilation = pyslang.ast.Compilation()
    for name in "rs_model.sv", "rs_dpi_tb.sv", "rs.v":
        compilation.addSyntaxTree(pyslang.syntax.SyntaxTree.fromFile(str(bundle / name)))
    errors = [found for found in compilation.getAllDiagnostics() if found.isError()]
    assert not errors, pyslang.DiagnosticEngine.reportAll(compilation.sourceManager, errors)


@pytest.mark.parametrize(
    ("flags", "faults", "complaint"),
    [
        ("--no-stall", dict(stat_dropped="0"), "stat_dropped was high in 0 clocks"),
        ("--no-stall --packed --lanes 2 --mark-failed", dict(stat_bad="0"), "stat_bad is 0"),
        ("--histogram 4", dict(stat_histogram="0"), "stat_histogram is 0"),
        ("--histogram 4 --no-stall", dict(stat_clear="1'b0"), "stat_clear left a count"),
    ],
)
def test_cocotb_fails_on_a_wrong_line_mark_or_histogram(flags, faults, complaint, tmp_path):
    bundle = moved_bundle(tmp_path, f"--m 4 --k 11 --emit decoder {flags}")
    spoil(bundle / "rs.v", "rs_decoder", **faults)
    assert complaint in run("make", "cocotb", cwd=bundle, status=2).stdout


def test_cocotb_fails_on_a_wrong_whole_word_core(tmp_path):
    bundle = moved_bundle(tmp_path, "--m 3 --k 5 --whole-word --stages 1 --emit decoder")
    spoil(bundle / "rs.v", "rs_decoder", corrected="0")
    assert "corrected is 0" in run("make", "cocotb", cwd=bundle, status=2).stdout


def test_the_datasheet_shows_the_error_rates(tmp_path):
    rsgen("bundle --m 8 --k 239 --blocks 2 -o", tmp_path)
    datasheet = (tmp_path / "DATASHEET.md").read_text()
    assert "(error_rates.svg)" in datasheet and "<svg" in (tmp_path / "error_rates.svg").read_text()
    assert "| 1.00e-15 | 8.2" in datasheet


@pytest.mark.parametrize(
    ("flags", "present", "absent"),
    [
        (
            "--m 8 --n 204 --k 188 --b 0",
            [
                "| Standard | the preset `dvb` (DVB",
                "codeword is unspecified",
                "honour `s_axis_tready`",
            ],
            ["G.975", "two flipped bits"],
        ),
        (
            "--m 8 --n 10 --k 8 --b 0 --whole-word --on-fail passthrough",
            [
                "Of the 3160 patterns of two flipped bits in a codeword, 124 ",
                "124 patterns of two",
                "as it was received",
            ],
            ["| Standard", "unspecified", "AXI4-Stream"],
        ),
        (
            "--m 4 --k 11 --no-stall --mark-start --mark-failed --histogram 8",
            ["raises `stat_dropped`", "`stat_start` has", "`stat_bad` has", "4 counters of 8 bits"],
            ["_tready", "completed with"],
        ),
        ("--m 4 --k 11 --strict-tlast", ["discards the beats"], ["packet", "stat_valid` is"]),
        ("--m 4 --k 11 --lanes 4 --packed", ["ends a packet", "15/4"], ["every 4 clocks"]),
    ],
)
def test_the_datasheet_says_what_a_design_review_asks(flags, present, absent, tmp_path):
    rsgen(f"bundle {flags} --blocks 2 -o", tmp_path)
    datasheet = (tmp_path / "DATASHEET.md").read_text()
    covered = rsgen(f"verify {flags} --blocks 2 --emit encoder").stdout.splitlines()[1].strip()
    for text in [rsgen("--version").stdout.strip(), f"  - {covered}", *present]:
        assert text in datasheet
    assert not [text for text in absent if text in datasheet]
    pictures = re.findall(r"!\[.*\]\((.*)\)", datasheet)
    assert "rs_decoder_blocks.svg" in pictures
    assert all(
        ElementTree.parse(tmp_path / name).getroot().tag.endswith("svg") for name in pictures
    )


@pytest.mark.parametrize(
    "flags", ["--m 8 --k 239 --erasures", "--m 5 --k 25 --lanes 4 --interleave 2 --mark-failed"]
)
def test_the_memories_in_info_and_the_datasheet_are_those_that_yosys_finds(flags, tmp_path):
    rsgen(f"bundle {flags} --blocks 2 -o", tmp_path)
    listed, datasheet = info(flags)["decoder"]["memories"], (tmp_path / "DATASHEET.md").read_text()
    script = "read_verilog rs.v; hierarchy -top rs_decoder; proc -norom; flatten; write_json"
    found = json.loads(run("yosys", "-q", "-p", script, cwd=tmp_path).stdout)["modules"]
    rams = {
        (name.rsplit(".", 2)[0], memory["size"], memory["width"])
        for name, memory in found["rs_decoder"]["memories"].items()
    }
    assert rams == {
        (it["instance"], it["words"], it["width"]) for it in listed if it["kind"] == "ram"
    }
    assert all(f"| `{it['instance']}` | " in datasheet for it in listed)


def test_the_datasheets_instantiations_compile(tmp_path):
    bundle = moved_bundle(tmp_path)
    parts = (bundle / "DATASHEET.md").read_text().split("```verilog\n")[1:]
    assert len(parts) == 3
    for part in parts:
        (bundle / "user.v").write_text(f"module user;\n{part.split('```')[0]}endmodule\n")
        done = run(
            "iverilog", "-Wportbind", "-t", "null", "-s", "user", "user.v", "demo.v", cwd=bundle
        )
        assert "dangling" not in done.stderr


def test_the_manuals_dpi_example_runs_and_bad_input_is_fatal(tmp_path):
    rsgen("bundle --preset dvb --blocks 2 -o", tmp_path)
    example = (ROOT / "docs/model.md").read_text().split("```systemverilog\n")[1].split("```")[0]
    mistakes = """
        if ($test$plusargs("short")) void'(block.pop_back());
        if ($test$plusargs("large")) block[1] = 256;
        block[0]"""
    user = f"module user;\n{example.replace('block[0]', mistakes)}initial #1 $finish;\nendmodule\n"
    (tmp_path / "user.sv").write_text(user)
    sources = "rsgen_dpi.c", "rs_model.sv", "user.sv"
    run("verilator", "--binary", "-MAKEFLAGS", "OPT_GLOBAL=-O0", *sources, "-o", "it", cwd=tmp_path)

    def output(*plusargs, program=RSGEN):
        return run(tmp_path / "obj_dir/it", *plusargs, env={"RSGEN": program}, status=None).stdout

    assert "188 symbols, 1 corrected, failed 0" in output()
    assert "204 symbols, not 203" in output("+short")
    assert "256" in output("+large")
    assert "cannot run ./none" in output(program="./none")


def test_a_bundle_without_a_timescale_has_none_and_still_runs(tmp_path):
    bundle = moved_bundle(tmp_path, "--m 3 --k 5 --emit encoder --no-timescale")
    assert not [path.name for path in bundle.glob("*v") if "`timescale" in path.read_text()]
    run("make", "test", "cocotb", cwd=bundle)
