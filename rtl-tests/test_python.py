"""The Python module answers as the command does, and raises on bad input."""

import doctest
import itertools
import json
import pickle
import random
import signal
import subprocess
import sys

import numpy
import pytest
import rsgen as module
from harness import ROOT, as_text, info, rsgen, run
from rsgen import Code

SMALL = Code(m=3, k=3, erasures=True)


def as_flags(options):
    return " ".join(f"--{key.replace('_', '-')}={str(it).lower()}" for key, it in options.items())


def answers(command, flags, blocks):
    lines = rsgen(f"{command} --json {flags}", stdin=as_text(blocks), status=None).stdout
    return [json.loads(line) for line in lines.splitlines()]


@pytest.mark.parametrize(
    "options",
    [
        {"preset": "ccsds", "interleave": 2, "erasures": True},
        {"m": 10, "n": 30, "t": 2, "lanes": 4, "keep_parity": True, "name": "wide"},
        {"poly": "x^4+x+1", "n": 12, "k": 8, "extend": 1, "whole_word": True},
    ],
)
def test_the_module_answers_as_the_command_does(options):
    code, flags, chance = Code(**options), as_flags(options), random.Random(1)
    facts = code.info()
    assert facts == info(flags)
    assert code.verilog() == rsgen(flags).stdout

    size, depth = 1 << facts["m"], facts["interleave"]
    messages = [[chance.randrange(size) for _ in range(depth * facts["k"])] for _ in range(30)]
    blocks = [code.encode(message) for message in messages]
    assert blocks == [answer["symbols"] for answer in answers("encode", flags, messages)]

    results, marked = [], []
    for block in blocks:
        places = chance.sample(range(len(block)), chance.randint(0, depth * facts["r"]))
        for place in places:
            block[place] ^= chance.randrange(1, size)
        erased = places[:3] if facts["erasures"] else []
        results.append(vars(code.decode(block, erased)))
        marked.append([f"{symbol}{'?' * (at in erased)}" for at, symbol in enumerate(block)])
    assert results == answers("decode", flags, marked)
    assert {result["failed"] for result in results} == {False, True}


@pytest.mark.parametrize(
    "form",
    [tuple, bytes, bytearray, iter, numpy.array, lambda it: numpy.array(it[::-1], ">u2")[::-1]],
)
def test_any_sequence_of_integers_will_do(form):
    assert SMALL.encode(form([2, 5, 1])) == [2, 5, 1, 6, 6, 2, 1]
    assert SMALL.decode(form([0, 0, 0, 0, 6, 2, 1]), form([0, 1, 2, 3])).symbols == [2, 5, 1]


def test_options_take_pythons_own_values():
    code = Code(m=numpy.int64(3), k=3, n=None, emit=["lfsr", "encoder"], packed=numpy.False_)
    assert code.verilog() == rsgen("--m 3 --k 3 --emit encoder,lfsr").stdout
    assert pickle.loads(pickle.dumps(code)).verilog() == code.verilog()
    assert Code(m=3, k=3, variable_parity=True).encode([0, 0, 0, 0, 1], parity=2)[-2:] == [6, 3]
    with pytest.warns(UserWarning, match="not the code of --preset dvb"):
        Code(preset="dvb", b=1)


@pytest.mark.parametrize(
    "options", [{"m": 8, "k": 300}, {"m": 3, "k": 3, "name": 'a"\nb'}, {"preset": "dvv"}, {"m": 8}]
)
def test_a_bad_option_raises_the_commands_message(options):
    with pytest.raises(ValueError) as raised:
        Code(**options)
    flags = [f"--{key}={value}" for key, value in options.items()]
    assert rsgen("info", *flags, status=2).stderr == f"error: {raised.value}\n"


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: Code(m=3, k=3, lane=2), ValueError, "did you mean `lanes`"),
        (lambda: Code(m=3.5, k=3), ValueError, "not a whole number"),
        (lambda: Code(m=3, emit="lfsr").encode([1]), ValueError, "no message size"),
        (lambda: SMALL.encode([]), ValueError, "3 symbols, not 0"),
        (lambda: SMALL.encode([1, 2, 8]), ValueError, "largest is 7"),
        (lambda: SMALL.encode([1, 2, -1]), ValueError, "-1 is out of range"),
        (lambda: SMALL.encode([1, 2, 1 << 80]), ValueError, "out of range"),
        (lambda: SMALL.encode(itertools.repeat(0)), ValueError, "more symbols"),
        (lambda: SMALL.encode([1, 2, 3], parity=2), ValueError, "--variable-parity"),
        (lambda: SMALL.encode([1, 2, 3], parity=-1), ValueError, "out of range"),
        (lambda: SMALL.encode("251"), TypeError, "integer, not str"),
        (lambda: SMALL.encode(numpy.ones(3)), TypeError, "integer, not float64"),
        (lambda: SMALL.encode(numpy.ones((3, 3), int)), TypeError, "integer, not ndarray"),
        (lambda: SMALL.encode(None), TypeError, "not iterable"),
        (lambda: SMALL.decode([0] * 7, [7]), ValueError, "beyond the block"),
        (lambda: SMALL.decode([0] * 7, bytes(10**8)), ValueError, "more positions"),
        (lambda: SMALL.decode(bytes(10**8)), ValueError, "more symbols"),
        (lambda: SMALL.decode([0] * 7, [True] * 7), TypeError, "integer, not bool"),
        (lambda: Code(m=3, k=3).decode([0] * 7, [1]), ValueError, "--erasures"),
    ],
)
def test_bad_input_raises(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


def test_the_documented_sessions_hold():
    for result in doctest.testmod(module), doctest.testfile(ROOT / "docs/model.md", False):
        assert result.attempted and not result.failed


def test_the_stubs_match_the_module(tmp_path):
    run(sys.executable, "-m", "mypy.stubtest", "rsgen._native", cwd=tmp_path)


def test_the_manuals_command_for_vivado_ignores_its_python_home(tmp_path):
    vivado = {"PYTHONHOME": str(tmp_path), "PYTHONPATH": str(tmp_path)}
    run(sys.executable, "-m", "rsgen", "--version", env=vivado, status=1)
    assert "rsgen" in run(sys.executable, "-E", "-m", "rsgen", "--version", env=vivado).stdout


def test_the_packages_command_has_the_binarys_statuses_and_dies_of_ctrl_c():
    command = [sys.executable, "-m", "rsgen", "decode", "--m", "3", "--k", "3"]
    assert run(*command, stdin="2 5 3 6 2 2 1").stdout == "2 5 1\n"
    run(*command, stdin="1 1 1 0 0 0 0", status=1)
    assert "Usage: rsgen decode" in run(*command, "--nonsense", status=2).stderr

    def with_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "preexec_fn": with_ctrl_c}
    with subprocess.Popen([*command, "--json"], bufsize=0, **pipes) as process:
        process.stdin.write(b"0 0 0 0 0 0 0\n")
        assert process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
