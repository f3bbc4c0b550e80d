"""What the streaming cores' Verilog promises to its reader, and what the options may cost."""

import collections
import json
import re

import pytest
from harness import generate, info, lint, rsgen, run

VARIED = [
    "--m 8 --k 239",
    "--m 8 --k 239 --lut-inputs 6",
    "--m 4 --k 14 --b 0 --non-systematic",
    "--m 8 --n 36 --k 26 --lanes 3 --lut-inputs 4 --histogram 8",
    "--m 5 --k 26 --interleave 8 --erasures --mark-failed --mark-start",
    "--m 5 --n 20 --k 15 --lanes 7 --interleave 3 --packed --pad trailing --error-mask",
    "--m 5 --n 30 --k 26 --lanes 8 --packed --no-stall",
    "--m 5 --n 20 --k 16 --lanes 3 --variable-length --min-length 8 --puncture 1 --id-bits 1",
    "--m 11 --n 40 --k 34 --variable-parity --strict-tlast --erasures",
    "--m 4 --n 17 --k 12 --extend 2 --lanes 2 --interleave 2 --byte-aligned",
    "--m 3 --n 6 --k 3 --interleave 40",
]
# Quartus and others take a comment that starts with one of these words as a directive.
PRAGMA = r"(?i)(?://|/\*)\s*(?:synthesis|synopsys|pragma|altera|cadence|exemplar)\b.*"
# The lines above which a module or a function is long. Small codes may have small modules alike.
LONG = {
    r"^module (\w+)(.*?)^endmodule": 24,
    r"\bfunction (?:automatic )?(?:\[.*?\] )?(\w+)(.*?)endfunction": 6,
}


def without_comments(text):
    return re.sub(r"//.*|/\*.*?\*/|`timescale.*|\(\* .*? \*\)", "", text)


def repeated(code):
    """The names of long functions and modules that differ from another only in name."""
    names = collections.defaultdict(list)
    for pattern, lines in LONG.items():
        for name, body in re.findall(pattern, code, re.M | re.S):
            # A short one counts too beside its numbered namesake, such as x beside x_2.
            stem = "" if body.count("\n") > lines else re.sub(r"_\d+$", "", name)
            if stem == "" or pattern.startswith("^module"):
                names[stem, " ".join(re.sub(rf"\b{name}\b", "", body).split())].append(name)
    return [same for same in names.values() if len(same) > 1]


def blemishes(text):
    code = without_comments(text)
    found = {
        "repeated": repeated(code),
        "division": re.findall(r".*[/%].*", code),
        "grammar": re.findall(
            r"\bz\^0\b|(?<![\w^.+*-] )\b1 (?:zero|bit|clock|symbol|word)s\b", text
        ),
        "gap": re.findall(r".*\n\n\n", text),
        "pragma": re.findall(PRAGMA, text),
        "stray RAM": [
            name
            for name, body in re.findall(r"^module (\w+)(.*?)^endmodule", code, re.M | re.S)
            if re.search(r"\breg\b[^;=]*\w *\[[^;=\]]*\];", body)
            and not name.endswith(("coder_ram", "coder_lut_ram"))
        ],
        "numbered": re.findall(
            r"^module (?!\w*(?:alpha|minus|_of|modulo|raise)_\d+ )\w*_\d+ ", code, re.M
        ),
        "fixed parameter": re.findall(r"\bparameter M\b", code),
        "kept": re.findall(r"\(\* .*\bkeep.*", text),
    }
    return {kind: places for kind, places in found.items() if places}


def test_each_blemish_is_seen():
    function = "function [1:0] f(input x);\n" + "  f = x;\n" * 8 + "endfunction\n"
    text = f"module a_2 #(parameter M = 8) (\n{function * 2}wire y = x % 3;  // z^0\n"
    text += "// Synthesis is slow\n\n\n"
    text += "(* keep *)\nreg [1:0] words[0:3];\nendmodule"
    assert len(blemishes(text)) == 9


@pytest.mark.parametrize("core", ["encoder", "decoder"])
@pytest.mark.parametrize("flags", VARIED)
def test_a_core_has_no_blemish(flags, core):
    found = blemishes(rsgen(f"{flags} --emit {core}").stdout)
    if "--lut-inputs" in flags:
        found.pop("kept", None)
    assert not found


@pytest.mark.parametrize("flags", ["--m 8 --k 239", "--m 8 --k 223 --lut-inputs 6"])
def test_a_plain_code_has_no_comment_on_what_it_lacks(flags):
    text = rsgen(flags).stdout
    assert not re.findall(r"(?i)//.*\b(?:lanes?|rows?|slots?|shortened)\b", text)
    assert "its data is unspecified" in text


def test_attributes_stand_where_the_vendors_guides_put_them():
    text = rsgen("--m 8 --k 239 --lut-inputs 6").stdout
    assert re.search(r'\(\* rom_style = "block", syn_romstyle = "block_rom" \*\)\s+reg ', text)
    assert text.count("keep_hierarchy") == text.count('syn_hier = "hard"') > 0
    assert not re.findall(PRAGMA, rsgen("--m 8 --n 40 --k 32 --whole-word").stdout)


def memories_in(modules, name, path=()):
    """The instance, words and width of each RAM and ROM in a module and below it."""
    for memory in modules[name].get("memories", {}).values():
        yield ".".join(path), memory["size"], memory["width"]
    for instance, cell in modules[name]["cells"].items():
        if cell["type"] in modules:
            yield from memories_in(modules, cell["type"], (*path, instance))


@pytest.mark.parametrize("flags", VARIED[1::3])
def test_info_lists_the_memories_that_yosys_finds(flags, tmp_path):
    generate(flags, tmp_path / "rs.v")
    script = "read_verilog rs.v; hierarchy; proc; write_json"
    modules = json.loads(run("yosys", "-q", "-p", script, cwd=tmp_path).stdout)["modules"]
    code = info(flags)
    assert code["decoder"]["memories"]
    for core in "encoder", "decoder":
        listed = [(ram["instance"], ram["words"], ram["width"]) for ram in code[core]["memories"]]
        assert sorted(listed) == sorted(memories_in(modules, f"rs_{core}"))


# Verilator refuses a wider literal, and warns of a longer replication. A line is held to a length
# that can be read, which is far below what any tool refuses.
LIMITS = {"literal": 65_536, "replication": 8192, "line": 400}
WIDE_REGISTER = "--m 8 --k 32 --interleave 53 --lanes 2"
DEEPLY_INTERLEAVED = [
    "--m 16 --k 65533 --interleave 64 --on-fail passthrough --id-bits 256",
    "--m 3 --k 1 --lanes 256 --interleave 64 --erasures --histogram 64",
]
EXTREMES = [
    WIDE_REGISTER,
    *DEEPLY_INTERLEAVED,
    "--m 10 --n 513 --k 1 --lanes 3 --interleave 64 --erasures",
    "--m 10 --n 600 --k 88 --interleave 64 --variable-parity --erasures --histogram 64",
    "--m 16 --n 32 --k 30 --interleave 16 --whole-word",
]
SLOW_EXTREMES = [
    "--m 16 --n 600 --k 88 --interleave 64 --erasures",
    "--m 8 --k 1 --interleave 64 --lanes 64 --erasures --histogram 64 --mark-failed",
    "--m 4 --k 11 --interleave 63 --lanes 256 --packed --mark-start --mark-failed --error-mask",
    "--m 10 --n 600 --k 88 --lanes 2 --erasures --optimize latency",
    "--m 10 --n 513 --k 1 --non-systematic",
]


def passed_limits(text):
    largest = {
        "literal": max(map(int, re.findall(r"\b(\d+)'[bodh]", text))),
        "replication": max(map(int, re.findall(r"\{(\d+)\{", text)), default=0),
        "line": max(map(len, text.splitlines())),
    }
    return {kind: size for kind, size in largest.items() if size > LIMITS[kind]}


def test_each_limit_is_seen():
    assert passed_limits("{94536'd0, {9000{x}}}" + " " * 400).keys() == LIMITS.keys()


@pytest.mark.parametrize(
    "flags", EXTREMES + [pytest.param(flags, marks=pytest.mark.long) for flags in SLOW_EXTREMES]
)
def test_extreme_options_pass_no_limit_of_a_tool(flags):
    assert not passed_limits(rsgen(flags).stdout)


@pytest.mark.parametrize(
    "flags",
    [
        f"{WIDE_REGISTER} --emit encoder",
        "--m 8 --k 239 --lanes 16 --variable-length --min-length 32",
        pytest.param(WIDE_REGISTER, marks=pytest.mark.long),
        *(pytest.param(flags, marks=pytest.mark.long) for flags in DEEPLY_INTERLEAVED),
    ],
)
def test_extreme_options_lint_clean(flags, tmp_path):
    lint(flags, tmp_path)


def test_lanes_that_divide_a_block_need_no_gearbox_without_stalls():
    flags = "--preset kr4 --lanes 33 --emit encoder"
    assert "gearbox" in rsgen(f"{flags} --packed").stdout
    assert "gearbox" not in rsgen(f"{flags} --no-stall").stdout
    assert info(f"{flags} --no-stall")["encoder"]["latency"] <= 6


@pytest.mark.parametrize(
    "flags",
    [
        "--m 8 --k 239",
        "--preset kp4 --lanes 16",
        "--preset dvb --mark-failed",
        "--m 5 --k 26 --interleave 3 --lanes 2 --erasures",
    ],
)
def test_a_decoder_without_stalls_is_no_later(flags):
    assert info(f"{flags} --no-stall")["decoder"]["latency"] <= info(flags)["decoder"]["latency"]
