"""The generated file in Yosys and slang, and against its recorded copy."""

import re

import pytest
from harness import HERE, generate, plant, rsgen, run
from pyslang.driver import Driver

VARIED = [
    "--m 2 --n 2 --k 1",
    "--m 8 --n 60 --k 52",
    "--m 4 --k 10 --lanes 7 --erasures --on-fail passthrough --byte-aligned",
    "--m 5 --k 26 --interleave 8 --erasures --on-fail passthrough",
    "--m 11 --n 40 --k 38 --variable-length",
    "--m 5 --n 20 --k 15 --lanes 4 --interleave 3 --packed --pad trailing --error-mask",
    "--m 5 --n 20 --k 16 --lanes 3 --variable-length --min-length 8 --puncture 2 --id-bits 1",
    "--m 5 --k 25 --variable-parity --strict-tlast --erasures",
    "--m 4 --n 17 --k 12 --extend 2 --lanes 2 --interleave 2",
    "--preset ccsds-e8 --n 30 --k 26 --non-systematic",
    "--m 4 --k 11 --interleave 3 --lanes 2 --no-stall --mark-start --mark-failed --histogram 5",
    "--m 4 --k 11 --lanes 4 --packed --no-stall --mark-start --histogram 1",
]
ALL_CORES = "--emit encoder,decoder,lfsr"


def test_the_recorded_copy_is_current():
    """After a change, write the file again with the command in its header and read the diff."""
    rsgen(f"--m 3 --k 3 {ALL_CORES} --check -o", HERE / "golden/rs_7_3.v")


@pytest.mark.parametrize("flags", VARIED)
def test_yosys_finds_no_latch_and_warns_of_nothing(flags, tmp_path):
    generate(f"{flags} {ALL_CORES}", tmp_path / "rs.v")
    for core in "encoder", "decoder", "lfsr":
        script = f"read_verilog rs.v; synth -noabc -top rs_{core}; check -assert"
        script += "; select -assert-none t:*LATCH*; select -assert-min 2 t:*DFF*"
        assert "Warning" not in run("yosys", "-p", script, cwd=tmp_path).stdout


BLEMISHES = {
    "initial block": r"\binitial\b",
    "initial value": r"^\s*(output\s+)?reg\b[^;,)=]*=",
    "vector of one bit": r"\[0:0\]",
    "localparam in a generate block": r"\bgenerate\b((?!endgenerate).)*\blocalparam\b",
}


def blemishes(text):
    code = re.sub("//.*", "", text)
    return [name for name, sign in BLEMISHES.items() if re.search(sign, code, re.M | re.S)]


def test_each_blemish_is_seen():
    text = "initial x = 0;\nreg [0:0] y = 0;\ngenerate\nlocalparam Z = 1;\nendgenerate"
    assert blemishes(text) == list(BLEMISHES)


@pytest.mark.parametrize("flags", VARIED)
def test_the_file_is_plain_verilog_2001(flags, tmp_path):
    rtl = generate(f"{flags} {ALL_CORES}", tmp_path / "rs.v")
    assert not run("iverilog", "-g2001", "-t", "null", rtl).stderr
    text = rtl.read_text()
    assert re.findall(r"`\w+.*", text) == [
        "`timescale 1ns / 1ps",
        "`default_nettype none",
        "`default_nettype wire",
    ]
    assert set(re.findall(r"lint_o\w+ (\w+)", text)) == {"DECLFILENAME"}
    assert not blemishes(text)


def slang_accepts(standard, *files):
    driver = Driver()
    driver.addStandardArgs()
    command = " ".join(["slang", "--std", standard, *(f'"{file}"' for file in files)])
    assert driver.parseCommandLine(command) and driver.processOptions()
    return driver.parseAllSources() and driver.runFullCompilation(quiet=True)


@pytest.mark.parametrize("flags", VARIED)
def test_slang_elaborates_two_files_in_one_design(flags, tmp_path):
    # The second name is the hardest one: it is also a module of the first file.
    names = "rs", "rs_decoder"
    files = [
        generate(f"{flags} {ALL_CORES} --name {name}", tmp_path / f"{name}.v") for name in names
    ]
    modules = re.findall(
        r"^module (\w+)", "".join(file.read_text() for file in files), re.MULTILINE
    )
    assert len(modules) == len(set(modules))
    assert slang_accepts("1364-2005", *files) and slang_accepts("1800-2017", *files)
    plant(files[1], "input  wire rst,", "")
    assert not slang_accepts("1364-2005", *files)
