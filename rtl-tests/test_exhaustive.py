"""Every word that can be received, through the RTL in Verilator."""

import itertools
import math
import operator
import shutil

import pytest
from harness import HERE, failed_blocks, generate, info, rsgen, run


@pytest.mark.parametrize(
    ("flags", "count"),
    [
        ("--m 3 --k 3", 2_097_152),
        ("--m 3 --n 6 --k 3 --b 0", 262_144),
        ("--m 2 --k 1 --extend 2", 1024),
        pytest.param("--m 3 --n 6 --k 2 --extend 1 --b 0", 262_144, marks=pytest.mark.long),
        pytest.param("--m 3 --n 6 --k 2 --extend 2", 262_144, marks=pytest.mark.long),
        pytest.param("--m 3 --k 1 --puncture 2", 32_768, marks=pytest.mark.long),
        pytest.param("--m 3 --n 6 --k 2 --pad trailing", 262_144, marks=pytest.mark.long),
    ],
)
def test_every_received_word(flags, count, tmp_path):
    code = info(flags)
    n, k, size = code["n"], code["k"], 2 ** code["m"]
    words = b"".join(map(bytes, itertools.product(range(size), repeat=n)))
    assert len(words) == count * n

    modelled = rsgen(f"decode {flags} --keep-parity --format bin", stdin=words, status=1)
    failed = failed_blocks(modelled.stderr.decode())
    sphere = sum(math.comb(n, errors) * (size - 1) ** errors for errors in range(code["t"] + 1))
    assert count - len(failed) == size**k * sphere

    generate(flags, tmp_path / "rs.v")
    shutil.copy(HERE / "hdl/exhaustive.cpp", tmp_path)
    options = ["--cc", "--exe", "--build", "-O3", "--top-module", "rs_decoder"]
    run("verilator", *options, "rs.v", "exhaustive.cpp", cwd=tmp_path)
    results = run(tmp_path / "obj_dir/Vrs_decoder", stdin=words).stdout
    assert len(results) == count * (k + 2)

    for index in range(count):
        result = results[index * (k + 2) : (index + 1) * (k + 2)]
        word, nearest = (data[index * n : (index + 1) * n] for data in (words, modelled.stdout))
        if index in failed:
            assert result[k:] == bytes([1, 0]), list(word)
        else:
            changed = sum(map(operator.ne, word, nearest))
            assert result == nearest[:k] + bytes([0, changed]), list(word)
