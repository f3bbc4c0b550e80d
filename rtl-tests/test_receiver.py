"""examples/receiver corrects, detects or bypasses each block, and counts the bits it corrects."""

import itertools
import random

from harness import HERE, ROOT, generate, model, run

EXAMPLE = ROOT / "examples/receiver"
CORRECT, DETECT, BYPASS = range(3)
N, K, T = 204, 188, 8


def test_each_block_is_treated_as_its_first_beat_says(tmp_path):
    chance = random.Random(1)
    cases = list(itertools.product([0, 1, T, 2 * T], [CORRECT, DETECT, BYPASS]))
    messages = [list(chance.randbytes(K)) for _ in cases]
    codewords, _ = model("encode", "--preset dvb", messages)

    beats, wanted, counts = [], [], [0, 0]
    for (errors, mode), message, received in zip(cases, messages, codewords, strict=True):
        # A single error stands in the parity, where the data cannot show it.
        for place in chance.sample(range(K if errors == 1 else 0, N), errors):
            received[place] ^= chance.randrange(1, 256)
        modes = [mode] + [chance.randrange(3) for _ in range(N - 1)]
        beats += [modes[at] << 9 | (at == N - 1) << 8 | received[at] for at in range(N)]

        data = message if mode == CORRECT and errors <= T else received[:K]
        flag = {CORRECT: errors > T, DETECT: errors > 0, BYPASS: False}[mode]
        wanted += [[symbol, 0, 0] for symbol in data[:-1]] + [[data[-1], 1, flag]]
        for given, taken in zip(data, received, strict=False):
            counts[0] += (given & ~taken).bit_count()
            counts[1] += (taken & ~given).bit_count()

    (tmp_path / "beats.hex").write_text("".join(f"{beat:x}\n" for beat in beats))
    sources = generate(f"--config {EXAMPLE}/rs.toml", tmp_path / "rs.v"), EXAMPLE / "receiver.v"
    assert not run("verilator", "--lint-only", "-Wall", "--top-module", "receiver", *sources).stderr
    bench = HERE / "hdl/receiver_bench.v"
    run("iverilog", f"-DBEATS={len(beats)}", "-s", "receiver_bench", *sources, bench, cwd=tmp_path)
    lines = run("vvp", "-n", "a.out", cwd=tmp_path).stdout.splitlines()
    assert [list(map(int, line.split())) for line in lines] == [*wanted, counts]
    assert 0 < counts[0] != counts[1]
