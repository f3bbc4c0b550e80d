"""Every word that can be received, through the RTL in Verilator."""

import itertools
import math
import operator
import shutil

import pytest
from harness import HERE, SERIAL, as_text, failed_blocks, generate, info, is_serial, rsgen, run

# The bit of a symbol's byte that marks it as erased.
ERASED = 0x80


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


def every_word(code):
    symbols = [*range(2 ** code["m"])]
    symbols += [symbol | ERASED for symbol in symbols if code["erasures"]]
    return b"".join(map(bytes, itertools.product(symbols, repeat=code["n"])))


def decodable_words(code):
    """Counted from the definition of bounded-distance decoding."""
    n, r, size = code["n"], code["r"], 2 ** code["m"]
    return size ** code["k"] * sum(
        math.comb(n, erasures)
        * size**erasures
        * math.comb(n - erasures, errors)
        * (size - 1) ** errors
        for erasures in range(r + 1 if code["erasures"] else 1)
        for errors in range((r - erasures) // 2 + 1)
    )


def by_the_model(flags, words):
    """The decoded symbols, and the numbers of the words that failed."""
    if "--erasures" in flags:
        marked = (f"{symbol & ~ERASED}{'?' * (symbol >= ERASED)}" for symbol in words)
        done = rsgen(f"decode {flags}", stdin=as_text([marked]), status=1)
        return bytes(map(int, done.stdout.split())), failed_blocks(done.stderr)
    done = rsgen(f"decode {flags} --format bin", stdin=words, status=1)
    return done.stdout, failed_blocks(done.stderr.decode())


def by_the_core(flags, code, words, folder):
    """What hdl/exhaustive.cpp writes, and the longest latency and time for a block that it saw."""
    generate(flags, folder / "rs.v")
    shutil.copy(HERE / "hdl/exhaustive.cpp", folder)
    macros = f"-DBLOCK_SYMBOLS={code['n']}" + " -DERASURES" * code["erasures"]
    options = ["--cc", "--exe", "--build", "-O3", "-CFLAGS", macros, "--top-module", "rs_decoder"]
    run("verilator", *options, "rs.v", "exhaustive.cpp", cwd=folder)
    done = run(folder / "obj_dir/Vrs_decoder", stdin=words)
    return done.stdout, [int(clocks) for clocks in done.stderr.split()]


@pytest.mark.parametrize(
    ("flags", "count"),
    [
        ("--m 3 --k 3", 2_097_152),
        ("--m 3 --n 6 --k 3 --b 0", 262_144),
        ("--m 2 --k 1 --extend 2", 1024),
        long("--m 3 --n 6 --k 2 --extend 1 --b 0", 262_144),
        long("--m 3 --n 6 --k 2 --extend 2", 262_144),
        long("--m 3 --k 1 --puncture 2", 32_768),
        long("--m 3 --n 6 --k 2 --pad trailing", 262_144),
        (f"--m 3 --n 4 --k 1 --b 3 --spacing 2 --erasures {SERIAL}", 65_536),
        long(f"--m 2 --k 1 --extend 2 --erasures {SERIAL}", 32_768),
        long(f"--m 3 --n 6 --k 1 {SERIAL}", 262_144),
        long(f"--m 3 --n 6 --k 1 --non-systematic --b 0 {SERIAL}", 262_144),
        long(f"--m 3 --n 6 --k 2 --extend 2 {SERIAL}", 262_144),
        long(f"--m 3 --n 6 --k 1 --extend 1 {SERIAL}", 262_144),
        long(f"--m 3 --n 5 --k 1 --extend 1 --erasures {SERIAL}", 1_048_576),
        long(f"--m 3 --n 4 --k 1 --puncture 2 --pad trailing --erasures {SERIAL}", 65_536),
    ],
)
def test_every_received_word(flags, count, tmp_path):
    code = info(flags)
    n, k, words = code["n"], code["k"], every_word(code)
    assert len(words) == count * n
    assert is_serial(code) == (SERIAL in flags)

    codewords, failed = by_the_model(f"{flags} --keep-parity", words)
    assert count - len(failed) == decodable_words(code)
    messages, stride = (
        (by_the_model(flags, words)[0], k) if code["non_systematic"] else (codewords, n)
    )

    results, times = by_the_core(flags, code, words, tmp_path)
    assert len(results) == count * (k + 2)
    stated = [code["decoder"]["latency"], code["decoder"]["clocks_per_block"]]
    assert times == stated

    unmarked = bytes(symbol & ~ERASED for symbol in words)
    for index in range(count):
        result = results[index * (k + 2) : (index + 1) * (k + 2)]
        word, nearest = (data[index * n : (index + 1) * n] for data in (unmarked, codewords))
        if index in failed:
            assert result[k:] == bytes([1, 0]), index
        else:
            changed = sum(map(operator.ne, word, nearest))
            assert result == messages[index * stride : index * stride + k] + bytes([0, changed]), (
                index
            )
