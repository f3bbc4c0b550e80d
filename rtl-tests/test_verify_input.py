"""`rsgen verify --input` writes what the core gave, and `--waves` shows how it got there."""

import random
import re

import pytest
from harness import SERIAL, as_text, generate, info, model, rsgen, spoil

PAPER = "--m 3 --k 3"
RECEIVED = "2 5 3 6 2 2 1\n"


def traffic(flags, decodes):
    """Five blocks. On their way to a decoder they get more and more errors."""
    code, chance = info(flags), random.Random(1)
    lengths = [code["k"] - index % 2 * code["variable_length"] for index in range(5)]
    blocks = [
        [chance.getrandbits(code["m"]) for _ in range(k * code["interleave"])] for k in lengths
    ]
    if not decodes:
        return blocks
    blocks, _ = model("encode", flags, blocks)
    for errors, block in enumerate(blocks):
        for row in chance.sample(range(len(block) // code["interleave"]), errors):
            block[row * code["interleave"]] ^= 1
        block[-1] = f"{block[-1]}{'?' * code['erasures']}"
    return blocks


@pytest.mark.parametrize("core", ["encoder", "decoder"])
@pytest.mark.parametrize(
    "options",
    [
        "--erasures --async-reset",
        "--lanes 4 --interleave 3 --byte-aligned --self-check",
        "--lanes 4 --packed",
        "--lanes 4 --packed --no-stall",
        "--lanes 2 --variable-length",
        "--non-systematic",
        "--whole-word --stages 2",
        SERIAL,
    ],
)
def test_the_core_gives_what_the_model_writes(options, core, tmp_path):
    flags, path = f"--m 5 --n 11 --k 7 {options}", tmp_path / "blocks.txt"
    path.write_text(as_text(traffic(flags, core == "decoder")))
    wanted = rsgen(f"{core[:-1]} {flags}", path, status=int(core == "decoder"))
    waves = tmp_path / "waves.vcd"
    done = rsgen(f"verify {flags} --core {core} --sim icarus --input", path, "--waves", waves)
    assert done.stdout == wanted.stdout and "PASS" in done.stderr
    assert len(list(clocks(waves))) >= 5


def clocks(path):
    """The value of each signal of a waveform, in each clock. One that is X is None."""
    head, changes = path.read_text().split("$enddefinitions $end\n")
    names, values = dict(re.findall(r"\$var wire \d+ (\w+) (\w+)", head)), {}
    for line in changes.splitlines():
        if line == "0c":
            yield dict(values)
        elif found := re.fullmatch(r"b?([01xz]+) ?(v\d+)", line):
            values[names[found[2]]] = int(found[1], 2) if found[1].isdigit() else None


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
def test_the_waveform_has_the_values_of_the_trace(simulator, tmp_path):
    (tmp_path / "word.txt").write_text(RECEIVED)
    command = f"verify {PAPER} --sim {simulator} --input word.txt --waves word.vcd"
    assert rsgen(command, cwd=tmp_path).stdout == "2 5 1\n"
    trace = rsgen(f"decode {PAPER} --trace", stdin=RECEIVED).stderr.partition("hardware")[2]
    seen = list(clocks(tmp_path / "word.vcd"))[1:]
    for name, flag in (
        ("syndromes", "syndromes"),
        ("locator", "solution"),
        ("evaluator", "solution"),
    ):
        wanted = [int(word, 16) for word in re.search(f"{name}: (.*)", trace)[1].split()]
        [values] = [values for values in seen if values[f"{flag}_valid"]]
        assert [values[f"{name}_{term}"] for term in range(len(wanted))] == wanted
    assert [values["errors"] for values in seen if values["errors_valid"]] == [0, 0, 2]
    assert "error at degree 4: 2" in trace
    assert [values["m_axis_tdata"] for values in seen if values["m_axis_tvalid"]] == [2, 5, 1]


def test_a_wrong_core_fails_and_its_output_is_written(tmp_path):
    rtl = generate(PAPER, tmp_path / "rs.v")
    spoil(rtl, "rs_decoder", m_axis_tdata="good_m_axis_tdata ^ m_axis_tlast")
    (tmp_path / "words.txt").write_text(RECEIVED * 2)
    done = rsgen("verify --rtl rs.v --input words.txt --waves w.vcd", cwd=tmp_path, status=1)
    assert done.stdout == "2 5 0\n" * 2
    assert "block 1" in done.stderr and "symbol 2 is 0, but the model has 1" in done.stderr
    assert any(values["m_axis_tvalid"] for values in clocks(tmp_path / "w.vcd"))


@pytest.mark.parametrize(
    ("text", "arguments", "complaint"),
    [
        ("", "--input in.txt", "holds no symbols"),
        ("1 2 3", "--input in.txt", "7"),
        (RECEIVED, "--input in.txt --waves in.txt", "in.txt"),
        (RECEIVED, "--input in.txt --emit encoder --core decoder", "add it to --emit"),
        (RECEIVED, "--waves w.vcd", "--input"),
        (RECEIVED, "-o out.txt", "--input"),
        (RECEIVED, "--format hex", "--input"),
    ],
)
def test_bad_input_is_refused_and_left_alone(text, arguments, complaint, tmp_path):
    (tmp_path / "in.txt").write_text(text)
    assert complaint in rsgen(f"verify {PAPER} {arguments}", cwd=tmp_path, status=2).stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("in.txt", text)]
