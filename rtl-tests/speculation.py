"""Speculative reduction, which shrinks a check that compares two nearly equal cores.

Registers that agree in a simulation are merged, and the check also asserts that their next values
agree. So a wrong guess fails the proof, and cannot pass it.
"""

import random
import re

import prover

CLOCKS = 300
# Each bit of a value belongs to a simulation of its own. It takes so many to reach the rare states.
RUNS = 8192
ONES = (1 << RUNS) - 1


def merge_equal_registers(folder):
    """Replaces check.aig, and returns the number of registers that were merged."""
    prover.abc(folder, "scorr; dc2; write_blif check.blif")
    blif = (folder / "check.blif").read_text().replace("\\\n", " ")
    next_of = {q: d for d, q in re.findall(r"^\.latch +(\S+) +(\S+)", blif, re.M)}
    first_with, twins = {}, {}
    for register, signature in signatures(blif, next_of).items():
        if first_with.setdefault(signature, register) != register:
            twins[register] = first_with[signature]

    merges = "".join(
        f".names {twin} {register}\n1 1\n"
        f".names {next_of[twin]} {next_of[register]} {register}_differs\n01 1\n10 1\n"
        for register, twin in twins.items()
    )
    checks = "".join(f" {register}_differs" for register in twins)
    blif = re.sub(
        r"^\.latch +\S+ +(\S+).*\n", lambda it: it[0] * (it[1] not in twins), blif, flags=re.M
    )
    blif = re.sub(r"^\.outputs.*", lambda it: it[0] + checks, blif, flags=re.M)
    (folder / "check.blif").write_text(blif.replace("\n.end", f"\n{merges}.end"))
    prover.abc(folder, "read check.blif; strash; write check.aig")
    return len(twins)


def signatures(blif, next_of):
    """A hash of each register's values under random inputs.

    Those that stay 0 are left out. ABC's own reduction takes them for constants, which is often
    wrong or harder to prove than the check itself.
    """
    inputs = re.search(r"^\.inputs(.*)", blif, re.M)[1].split()
    gates = []
    for names, cube, result in re.findall(r"^\.names (.*)\n([01]*) ?([01])\n", blif, re.M):
        *operands, output = names.split()
        literals = [(name, ONES * (bit == "0")) for name, bit in zip(operands, cube, strict=True)]
        gates.append((output, literals, ONES * (result == "0")))

    chance, state, hashes = random.Random(1), dict.fromkeys(next_of, 0), {}
    for clock in range(CLOCKS):
        values = state | {name: chance.getrandbits(RUNS) for name in inputs}
        for output, literals, inversion in gates:
            product = ONES
            for name, mask in literals:
                product &= values[name] ^ mask
            values[output] = product ^ inversion
        state = {register: values[source] for register, source in next_of.items()}
        hashes |= {
            name: hash((hashes.get(name, 0), clock, bits)) for name, bits in state.items() if bits
        }
    return hashes
