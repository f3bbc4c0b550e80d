"""The configurations that the sweeps run, as flags. The random ones are seeded."""

import itertools
import math
import random

from harness import ROOT, SERIAL

PRESETS = sorted(path.stem for path in ROOT.glob("configs/*.toml"))

CORNERS = [
    "--m 2 --k 1 --emit encoder,decoder,lfsr",
    "--m 2 --n 2 --k 1",
    "--m 2 --n 2 --k 1 --lanes 2 --erasures --on-fail passthrough",
    "--m 2 --n 5 --k 3 --extend 2 --erasures",
    "--m 3 --k 6 --variable-length --erasures",
    "--m 4 --k 1",
    "--m 4 --n 6 --k 4 --variable-length --puncture 1",
    "--m 4 --k 12 --b 0 --optimize latency",
    "--m 4 --n 10 --k 6 --b 0 --lanes 10",
    "--m 4 --n 3 --k 1 --interleave 64 --on-fail passthrough",
    "--m 4 --n 9 --k 8 --non-systematic",
    "--m 4 --n 9 --k 5 --non-systematic --keep-parity --histogram 8",
    "--m 4 --n 5 --k 2 --interleave 3 --lanes 6 --packed",
    "--m 4 --n 9 --k 7 --variable-length --min-length 3 --id-bits 256",
    "--m 6 --n 50 --k 47 --lanes 41 --keep-parity --name other__name",
    # A packed encoder with no beat of parity alone; short blocks that crowd a regrouped core.
    "--m 2 --k 2 --lanes 4 --interleave 3 --packed",
    "--m 6 --k 61 --interleave 2 --lanes 3 --variable-length --min-length 6 --keep-parity",
    # Groups that share a solver; a Chien search whose sums differ in width.
    "--m 6 --n 50 --k 46 --interleave 4 --lanes 4",
    "--m 11 --n 17 --k 2 --erasures --emit decoder",
    # Deeply folded solvers: plain, with erasures, and with lanes.
    "--m 6 --n 61 --k 49 --spacing 5",
    "--m 6 --n 51 --k 41 --erasures",
    "--m 7 --n 121 --k 109 --lanes 2",
    # Syndromes that enter word by word, in a search that starts a row early.
    "--m 6 --k 55 --lut-inputs 6",
    "--m 6 --k 59 --interleave 2 --lut-inputs 4 --error-mask",
    # Solvers with two codewords in their loop: alone, with erasures, and in a bank.
    "--m 8 --n 36 --k 26 --lanes 3 --lut-inputs 6",
    "--m 7 --n 14 --k 6 --erasures --extend 2",
    "--m 8 --n 20 --k 12 --lanes 4",
    # Gearboxes that move whole units of lanes.
    "--m 5 --n 30 --k 26 --lanes 8 --packed --mark-start --mark-failed",
    "--m 5 --n 30 --k 26 --lanes 8 --packed --no-stall",
    "--m 16 --emit lfsr",
    "--m 3 --emit lfsr --async-reset",
    # One error, with no solver; two, with one division for each codeword.
    "--m 8 --n 22 --k 20 --b 0 --interleave 3 --lanes 6 --no-stall --keep-parity",
    "--m 5 --n 20 --k 17 --lanes 3 --variable-length --min-length 6",
    "--m 8 --n 22 --k 18 --spacing 7 --lanes 6",
    # A pace that saves a solver, and serial decoders.
    "--m 5 --n 12 --k 6 --interleave 4 --lanes 4 --clocks-per-block 30",
    f"--m 4 --n 9 --k 5 --interleave 2 --erasures --variable-length --async-reset {SERIAL}",
    # A divider that looks ahead; Derby's, with beats of parity alone, and with many chains.
    "--m 6 --n 30 --k 21 --lanes 4 --optimize clock",
    "--m 6 --n 30 --k 21 --lanes 7 --extend 1 --optimize clock",
    "--m 4 --k 9 --interleave 2 --lanes 10 --optimize clock",
    "--m 7 --n 30 --k 27 --lanes 10 --no-stall --lut-inputs 6 --optimize clock",
    # Reciprocals for standard cells: through the subfield, and by a chain.
    "--m 8 --n 20 --k 14 --lanes 2 --interleave 4 --asic",
    "--m 9 --n 12 --k 8 --lanes 3 --asic",
    # A check that has only some of the roots.
    "--m 8 --n 20 --k 10 --self-check",
]

OPTIONS = [
    "lanes",
    "interleave",
    "packed",
    "variable-length",
    "min-length",
    "variable-parity",
    "non-systematic",
    "puncture",
    "extend",
    "pad",
    "erasures",
    "keep-parity",
    "on-fail",
    "optimize",
    "byte-aligned",
    "basis",
    "strict-tlast",
    "id-bits",
    "error-mask",
    "no-stall",
    "mark-start",
    "mark-failed",
    "histogram",
    "lut-inputs",
    "async-reset",
    "self-check",
    "asic",
]
NEEDS = {"packed": "lanes", "min-length": "variable-length", "variable-parity": "variable-length"}
REFUSED = {
    "non-systematic": "lanes interleave variable-length on-fail puncture extend pad error-mask "
    "no-stall mark-failed",
    "variable-length": "packed extend pad no-stall",
    "variable-parity": "lanes puncture",
    "extend": "puncture pad",
    "packed": "id-bits strict-tlast",
    "self-check": "packed non-systematic variable-length",
    "asic": "lut-inputs",
}


def completed(options):
    return {*options, *(NEEDS[option] for option in options if option in NEEDS)}


def allowed(options):
    options = completed(options)
    return not any(options & set(REFUSED.get(option, "").split()) for option in options)


def draw_roots(chance, m):
    period = 2**m - 1
    spacing = chance.choice([s for s in range(1, min(period, 50)) if math.gcd(s, period) == 1])
    return f"--b {chance.randrange(period)} --spacing {spacing}"


def random_code(chance, m, longest=40):
    n = chance.randint(3, min(2**m - 1, longest))
    return f"--m {m} --n {n} --k {n - chance.randint(1, min(n - 1, 8))} {draw_roots(chance, m)}"


def with_options(chance, options, sizes=(3, 4, 5, 9)):
    """A small random code, with a random value for each of `options`."""
    options = completed(options)
    m = 8 if "basis" in options else chance.choice(sizes)
    puncture = chance.randint(1, min(4, 2**m - 3)) * ("puncture" in options)
    extend = chance.randint(1, 2) * ("extend" in options)
    longest = 2**m - 1 + extend - puncture
    most = max(2, min(longest - ("pad" in options), 24))
    n = chance.choice([most, chance.randint(min(3, most), most)])
    r = chance.randint(max(1, extend), min(n - 1, 8))
    depth = chance.randint(2, 4) if "interleave" in options else 1
    widest = depth * (n - r if "packed" in options else n)
    values = {
        "lanes": min(widest, chance.choice([2, 3, 4, chance.randint(2, 12)])),
        "interleave": depth,
        "min-length": chance.randint(r + 1, n),
        "puncture": puncture,
        "extend": extend,
        "pad": "trailing",
        "on-fail": "passthrough",
        "optimize": chance.choice(["latency", "clock"]),
        "basis": "ccsds-dual --poly 0x187",
        "id-bits": chance.choice([1, 5, 70]),
        "histogram": chance.choice([1, 3, 16, 64]),
        "lut-inputs": chance.choice([4, 6]),
    }
    flags = (f"--{name} {values.get(name, '')}".strip() for name in OPTIONS if name in options)
    return " ".join([f"--m {m} --n {n} --k {n - r}", draw_roots(chance, m), *flags])


def every_m():
    chance = random.Random(1)
    return [random_code(chance, m, longest=24) for m in range(2, 17)]


def every_pair(seed):
    """Few mixes, in which any two options that may be combined come together at least once."""
    chance, found = random.Random(seed), []
    missing = [pair for pair in itertools.combinations(OPTIONS, 2) if allowed(pair)]
    while missing:
        options = set()
        for pair in chance.sample(missing, len(missing)):
            if len(options) < 7 and allowed(options | set(pair)):
                options = completed(options | set(pair))
        missing = [pair for pair in missing if not set(pair) <= options]
        found.append(with_options(chance, options))
    return found


def every_lane_count(seed, n):
    chance = random.Random(seed)
    extras = ["", "--erasures", "--keep-parity", "--variable-length", "--interleave 2"]
    return [
        f"--m 5 --n {n} --k {chance.randint(max(1, n - 8), n - 1)} --lanes {lanes} "
        + chance.choice(extras)
        for lanes in range(2, n + 1)
    ]


def mixed(seed, count):
    """Mixes that are drawn from all options together."""
    chance, found = random.Random(seed), []
    for _ in range(count):
        options = set()
        for option in chance.sample(OPTIONS, chance.randint(1, 9)):
            options |= {option} if allowed(options | {option}) else set()
        found.append(with_options(chance, options, range(2, 13)))
    return found


def fast_encoders(seed, count):
    """Encoders of several lanes for the clock rate, whose divider has one of three loops."""
    chance, found = random.Random(seed), []
    shapes = [
        "interleave",
        "packed",
        "puncture",
        "extend",
        "pad",
        "basis",
        "no-stall",
        "lut-inputs",
        "self-check",
    ]
    while len(found) < count:
        options = {"lanes", "optimize", *chance.sample(shapes, chance.randint(0, 4))}
        if allowed(options):
            flags = with_options(chance, options, (4, 6, 9, 12)).replace("latency", "clock")
            found.append(f"{flags} --emit encoder")
    return found


def wide_gearboxes(seed, count):
    """Packed cores with so many lanes that a FIFO settles, and only a few more within."""
    chance, found = random.Random(seed), []
    for _ in range(count):
        lanes = chance.randint(32, 40)
        n = chance.randint(2, 3) * lanes + chance.randint(1, 9)
        extra = chance.choice(["", "", "--keep-parity", "--no-stall", "--optimize clock"])
        found.append(
            f"--m 8 --n {n} --k {n - chance.randint(1, 3)} --lanes {lanes} --packed {extra}"
        )
    return found


QUICK = CORNERS + every_m() + every_pair(2) + mixed(3, 12)

# Verilator takes seconds to compile each, but starts registers at random, and as zeros.
IN_VERILATOR = [
    "--m 8 --k 239 --emit encoder,decoder,lfsr",
    "--m 6 --k 55 --lanes 8 --interleave 3 --packed --error-mask --erasures",
    "--m 8 --k 239 --variable-length --lanes 4 --min-length 40 --id-bits 8",
    "--m 6 --k 51 --variable-parity --strict-tlast --on-fail passthrough",
]

LARGE = [
    "--preset kp4 --lanes 16",
    "--preset kp4 --lanes 64",
    "--preset kp4 --interleave 2 --lanes 128 --packed",
    "--preset kr4 --lanes 32 --packed --error-mask",
    "--preset kr4 --lanes 33",
    "--preset ccsds --interleave 2 --lanes 4 --erasures",
    "--preset ccsds --interleave 5 --lanes 4",
    "--preset g709 --lanes 16",
    "--preset g709 --lanes 64",
    "--preset dvb --lanes 7",
    "--m 9 --n 300 --k 296 --lanes 256",
    "--m 6 --n 33 --k 2 --erasures",
    "--m 16 --t 2",
    "--m 10 --n 600 --k 88",
]
