"""The configurations that the sweeps run, as flags. The random ones are seeded."""

import itertools
import math
import random

from harness import ROOT

PRESETS = sorted(path.stem for path in ROOT.glob("configs/*.toml"))

CORNERS = [
    "--m 2 --k 1 --emit encoder,decoder,lfsr",
    "--m 2 --n 2 --k 1",
    "--m 2 --n 2 --k 1 --lanes 2 --erasures --on-fail passthrough",
    "--m 3 --k 3",
    "--m 3 --k 6 --variable-length --erasures",
    "--m 4 --k 1",
    "--m 4 --k 12 --b 0 --optimize latency",
    "--m 4 --n 10 --k 6 --b 0 --lanes 10",
    "--m 4 --n 3 --k 1 --interleave 64 --on-fail passthrough",
    "--m 4 --n 9 --k 8 --non-systematic",
    "--m 5 --k 3 --interleave 9 --erasures",
    "--m 6 --n 50 --k 47 --lanes 41 --keep-parity --name other__name",
    "--m 8 --k 239",
    # Solvers that divide: at the shallowest fold, with erasures, with lanes, and interleaved.
    "--m 6 --n 61 --k 49 --spacing 5",
    "--m 6 --n 51 --k 41 --erasures",
    "--m 7 --n 121 --k 109 --lanes 2",
    "--m 6 --n 61 --k 49 --interleave 2",
    "--m 16 --emit lfsr --t 1",
]

# The first four exclude one another.
SHAPES = ["--lanes 3", "--interleave 3", "--variable-length", "--non-systematic"]
FEATURES = [
    "--erasures",
    "--keep-parity",
    "--on-fail passthrough",
    "--optimize latency",
    "--byte-aligned",
    "--basis ccsds-dual",
]


def allowed(options):
    shapes = set(options) & set(SHAPES)
    return len(shapes) < 2 and not {"--non-systematic", "--on-fail passthrough"} <= set(options)


def random_code(chance, m, longest=40):
    period = 2**m - 1
    n = chance.randint(3, min(period, longest))
    r = chance.randint(1, min(n - 1, 8))
    spacing = chance.choice([s for s in range(1, min(period, 50)) if math.gcd(s, period) == 1])
    return f"--m {m} --n {n} --k {n - r} --b {chance.randrange(period)} --spacing {spacing}"


def with_options(chance, options, sizes=(3, 4, 5, 9)):
    dual = "--basis ccsds-dual" in options
    code = random_code(chance, 8 if dual else chance.choice(sizes)) + " --poly 0x187" * dual
    return " ".join([code, *options])


def every_m():
    chance = random.Random(1)
    return [random_code(chance, m) for m in range(2, 17)]


def every_pair():
    chance = random.Random(2)
    pairs = itertools.combinations(SHAPES + FEATURES, 2)
    return [with_options(chance, pair) for pair in pairs if allowed(pair)]


def every_lane_count(seed, n):
    chance = random.Random(seed)
    extras = ["", "--erasures", "--keep-parity", "--on-fail passthrough", "--optimize latency"]
    return [
        f"--m 5 --n {n} --k {chance.randint(max(1, n - 8), n - 1)} --lanes {lanes} "
        + chance.choice(extras)
        for lanes in range(2, n + 1)
    ]


def mixed(seed, count):
    chance, found = random.Random(seed), []
    while len(found) < count:
        options = [chance.choice(SHAPES), *(f for f in FEATURES if chance.random() < 0.35)]
        if allowed(options):
            found.append(with_options(chance, options[chance.random() < 0.2 :], range(2, 17)))
    return found


QUICK = CORNERS + every_m() + every_pair() + every_lane_count(3, 9)

LARGE = [
    "--preset kp4 --lanes 16",
    "--preset kp4 --lanes 64",
    "--preset kr4 --lanes 33",
    "--preset dvb --lanes 7",
    "--m 9 --n 300 --k 296 --lanes 256",
    "--m 16 --t 2",
    "--m 10 --n 600 --k 88",
]
