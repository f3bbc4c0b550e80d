"""Counts what switches in a streaming core, in an average clock. These are counts, not watts."""

import argparse
from collections import Counter, defaultdict

from gate_level import Core, Trials

# The blocks over which traffic is averaged.
MEASURED_BLOCKS = 4
TRAFFIC = "clean", "1 error", "t errors", "idle"
COUNTS = "clocked", "toggles"

# A count for each instance.
Counts = dict[str, float]


def count(trials: Trials, skipped: int, clocks: int) -> dict[str, Counts]:
    """For each instance: its state bits whose enable is high, and its nets that change."""
    owners, state = trials.core.owners, trials.core.state
    clocked: Counter[str] = Counter()
    toggles: Counter[str] = Counter()
    settled = list(trials.nets)
    for clock in range(skipped + clocks):
        trials.settle()
        before, settled = settled, list(trials.nets)
        if clock >= skipped:
            clocked.update(owners[bit.output] for bit in state if settled[bit.enable])
            toggles.update(owner for net, owner in owners.items() if settled[net] != before[net])
        trials.clock()
    return {
        name: {owner: total / clocks for owner, total in totals.items()}
        for name, totals in zip(COUNTS, [clocked, toggles], strict=True)
    }


def measure(flags: str, name: str = "decoder") -> dict[str, Counts]:
    """Keys such as `clean clocked`. An idle core has had t errors in each codeword before."""
    core, found = Core(flags, name), {}
    filling = core.latency // core.period + 2
    for traffic, errors in zip(TRAFFIC, [0, 1, core.code["t"]], strict=False):
        trials = Trials(core, 1, core.blocks(filling + MEASURED_BLOCKS, errors))
        found[traffic] = count(trials, filling * core.period, MEASURED_BLOCKS * core.period)
    found["idle"] = count(trials, (filling + 1) * core.period, core.period)
    return {
        f"{traffic} {what}": found[traffic][what] for traffic in found for what in found[traffic]
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--core", choices=["encoder", "decoder"], default="decoder")
    parser.add_argument("--depth", type=int, default=1, help="levels of instances to tell apart")
    options, flags = parser.parse_known_args()
    columns = measure(" ".join(flags), options.core)
    rows: dict[str, Counts] = defaultdict(lambda: defaultdict(float))
    for column, counts in columns.items():
        for owner, value in counts.items():
            block = ".".join(owner.split(".")[: options.depth])
            rows[block][column] += value
            rows["all"][column] += value
    print(*columns, "instance", sep=" | ")
    for block in sorted(rows):
        print(*(f"{rows[block][column]:{len(column)}.0f}" for column in columns), block, sep=" | ")


if __name__ == "__main__":
    main()
