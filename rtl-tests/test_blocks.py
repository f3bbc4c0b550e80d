"""The syndromes, the solver, and Chien with Forney, each against its own model."""

import random
import re

import pytest
from harness import as_text, info, model, play, rsgen, solver_features, unpack


def damaged_words(flags, code, count):
    chance, size = random.Random(1), 2 ** code["m"]
    messages = [[chance.randrange(size) for _ in range(code["k"])] for _ in range(count)]
    words, _ = model("encode", flags, messages)
    for word in words:
        for place in chance.sample(range(code["n"]), chance.randint(0, code["t"] + 2)):
            word[place] ^= chance.randrange(1, size)
        if "--erasures" in flags:
            for place in chance.sample(range(code["n"]), chance.randint(0, code["r"] - 1)):
                word[place] = f"{word[place]}?"
    return words


def hardware_traces(flags, words):
    """For each word: the lines of the hardware's part of the trace, by their labels."""
    trace = rsgen(f"decode --trace {flags}", stdin=as_text(words), status=None).stderr
    parts = trace.split("  hardware, with symbols in hexadecimal, lowest entry first\n")[1:]
    return [dict(re.findall(r"^    (.+?): (.*)$", part, re.MULTILINE)) for part in parts]


def numbers(text):
    return [int(word, 16) for word in text.split()]


@pytest.mark.parametrize(
    ("flags", "shape"),
    [
        ("--m 3 --k 3 --keep-parity", ""),
        ("--m 8 --k 239 --keep-parity", ""),
        ("--m 8 --n 60 --k 44 --optimize latency --keep-parity", ""),
        ("--m 6 --n 61 --k 49 --spacing 5 --keep-parity", ""),
        ("--m 6 --n 51 --k 41 --erasures --keep-parity", ""),
        ("--preset ccsds-e8 --n 40 --k 33 --keep-parity", ""),
        ("--m 5 --n 29 --k 22 --b 7 --spacing 3 --erasures --keep-parity", ""),
        ("--m 13 --n 30 --k 25 --b 0 --keep-parity", ""),
        ("--preset dvb --lanes 7 --keep-parity", "pipelined"),
        # Blocks of an odd number of beats bring their jobs in both phases.
        ("--m 8 --n 9 --k 1 --keep-parity", "pipelined"),
        ("--m 7 --n 14 --k 6 --erasures --keep-parity", "pipelined"),
        ("--m 6 --n 23 --k 17 --lanes 5 --erasures --keep-parity", "pipelined bank"),
        # The search starts a row early only where the parity does not go out.
        ("--m 5 --k 27 --lut-inputs 4", "serializer"),
        ("--m 6 --k 55 --lut-inputs 6", "serializer"),
    ],
)
def test_each_block_matches_its_model(flags, shape, tmp_path):
    code = info(flags)
    m, r, lanes = code["m"], code["r"], code["lanes"]
    kept = code["n"] if code["keep_parity"] else code["k"]
    beats = -(-kept // lanes)
    words = damaged_words(flags, code, 24)
    traces = hardware_traces(flags, words)
    seen = play(flags, "decoder", words, tmp_path, probe=True)
    features = solver_features(code, (tmp_path / "rs.v").read_text())
    assert features >= set(shape.split())
    assert len(traces) == len(seen["syndromes"]) == len(seen["solution"]) == len(words)
    assert {trace["failed"] for trace in traces} == {"0", "1"}

    for index, trace in enumerate(traces):
        assert unpack(seen["syndromes"][index][0], m, r) == numbers(trace["syndromes"])

        locator, evaluator, degree, uncorrectable = seen["solution"][index]
        size = len(numbers(trace["evaluator"]))
        assert unpack(locator, m, size + 1) == numbers(trace["locator"])
        assert unpack(evaluator, m, size) == numbers(trace["evaluator"])
        assert uncorrectable == int(trace["uncorrectable"])
        assert uncorrectable or degree == int(trace["degree"], 16)
        if "bank" not in features:
            # The two controls of a pipelined solver take the jobs alternately.
            job, control = divmod(index, 2 if "pipelined" in features else 1)
            for step in range(str(words[index]).count("?"), r):
                (discrepancy,) = seen[f"discrepancy{control}"][job * r + step]
                assert f"discrepancy {discrepancy:x}," in trace[f"step {step + 1}"]

        wanted = [0] * (code["n"] + lanes)
        for line, value in trace.items():
            if found := re.fullmatch(r"error at degree (\d+)", line):
                wanted[code["n"] - 1 - int(found[1])] = int(value, 16)
        block = seen["errors"][index * beats : (index + 1) * beats]
        found = [error for (beat,) in block for error in unpack(beat, m, lanes)]
        assert found == wanted[: beats * lanes]
