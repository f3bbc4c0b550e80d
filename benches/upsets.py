"""Flips each bit of a streaming core's state in turn, and tells what became of the blocks."""

import argparse
from collections import Counter
from dataclasses import dataclass
from enum import Enum

from gate_level import Block, Core, StateBit, Trials

KINDS = "flip-flops", "ram bits"


class Outcome(Enum):
    HARMLESS = "no harm"
    LOST = "blocks lost or flagged"
    WRONG = "wrong data as good"
    LASTING = "lasting harm"


@dataclass(frozen=True)
class Upset:
    bit: StateBit
    outcome: Outcome
    raised_fault: bool


def judge(good_frames: list[list[int]], blocks: list[Block], protected: int) -> Outcome:
    """The last `protected` blocks began so long after the upset that they must be right."""
    wanted = [block.wanted for block in blocks]
    if good_frames[-protected:] != wanted[-protected:]:
        return Outcome.LASTING
    still_to_come = iter(wanted)
    if not all(frame in still_to_come for frame in good_frames):
        return Outcome.WRONG
    return Outcome.HARMLESS if good_frames == wanted else Outcome.LOST


def good_frames(trace: str, width: int) -> list[list[int]]:
    """The frames without a flag, of one trial's samples: tvalid, tlast, tuser and then tdata."""
    frames: list[list[int]] = []
    beats = []
    for start in range(0, len(trace), width):
        valid, last, failed = (bit == "1" for bit in trace[start : start + 3])
        if valid:
            beats.append(int(trace[start + 3 : start + width], 2))
        if valid and last:
            frames += [] if failed else [beats]
            beats = []
    return frames


def at_moment(core: Core, share: float, is_idle: bool) -> list[Upset]:
    """The upsets come after this `share` of a block's time, under full traffic or none."""
    period, recovery = core.period, 2 * (core.latency + 2 * core.period)
    filling, protected = core.latency // period + 1, 3
    moment = int((filling + share) * period) + is_idle * (core.latency + period)
    # An idle core has had its last block, and gets the next when it must have recovered.
    pause = range(filling * period, moment + recovery + 1) if is_idle else range(0)
    earlier = filling if is_idle else (moment + recovery) // period + 1
    blocks = core.blocks(earlier + protected, max(0, core.code["t"] - 1))
    # The last trial has no upset.
    count = len(core.state) + 1
    trials, samples, faults = Trials(core, count, blocks), [], 0
    held_back = sum(len(block.sent) for block in blocks[:earlier])
    for clock in range(len(pause) + (len(blocks) + 2) * period + recovery):
        if clock == moment:
            for trial, bit in enumerate(core.state):
                trials.nets[bit.output] ^= 1 << trial
        is_paused = is_idle and clock < pause.stop and min(trials.sources) >= held_back
        trials.settle(offering=not is_paused)
        faults |= sum(trials.read("stat_fault"))
        if any(valid := trials.read("m_axis_tvalid")):
            flags = valid + trials.read("m_axis_tlast") + (trials.read("m_axis_tuser") or [0])
            samples += flags + trials.read("m_axis_tdata")[::-1]
        trials.clock()

    width = 3 + len(core.ports["m_axis_tdata"])
    table = "".join(format(sample, f"0{count}b") for sample in samples)
    traces = [table[count - 1 - trial :: count] for trial in range(count)]
    outcomes = {it: judge(good_frames(it, width), blocks, protected) for it in set(traces)}
    if outcomes[traces.pop()] != Outcome.HARMLESS or faults >> len(core.state):
        raise RuntimeError("the core is wrong without any upset")
    return [
        Upset(bit, outcomes[trace], bool(faults >> trial & 1))
        for trial, (bit, trace) in enumerate(zip(core.state, traces, strict=True))
    ]


def campaign(core: Core, moments: int = 4, is_idle: bool = False) -> list[Upset]:
    """Each codeword has t - 1 errors, so one more in an input register is corrected."""
    shares = ((moment + 0.5) / moments for moment in range(moments))
    return [upset for share in shares for upset in at_moment(core, share, is_idle)]


def totals(upsets: list[Upset]) -> dict[str, int]:
    """With keys such as `ram bits wrong`."""
    counts = Counter((KINDS[it.bit.is_ram], it.outcome) for it in upsets)
    return {f"{kind} {it.name.lower()}": counts[kind, it] for kind in KINDS for it in Outcome}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--core", choices=["encoder", "decoder"], default="decoder")
    parser.add_argument("--moments", type=int, default=4, help="the times within a block to try")
    parser.add_argument("--idle", action="store_true", help="upset the core between blocks")
    options, flags = parser.parse_known_args()
    upsets = campaign(Core(" ".join(flags), options.core), options.moments, options.idle)
    counts = totals(upsets)
    for kind in KINDS:
        print(
            f"{kind}:",
            ", ".join(f"{counts[f'{kind} {it.name.lower()}']} {it.value}" for it in Outcome),
        )
    for outcome in Outcome.WRONG, Outcome.LASTING:
        causes = Counter(it.bit.name for it in upsets if it.outcome == outcome)
        for name, number in causes.most_common(8):
            print(f"  {outcome.value}: {number} in {name}")


if __name__ == "__main__":
    main()
