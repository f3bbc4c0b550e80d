"""Measures the rows of figures.toml with `rsgen synth`, and fails if one is worse than recorded."""

import argparse
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import Any

import switching
import upsets
from gate_level import Core
from pictures import draw
from publish import publish
from rows import HERE, Figures, Measurement, Record, read_tables

RECORD = HERE / "figures.json"
RSGEN = os.environ.get("RSGEN", "rsgen")
# Synthesis repeats exactly, but any edit of the Verilog reshuffles the mapper and the placer.
NOISE = {
    "luts": 0.02,
    "gates": 0.02,
    "mhz": 0.05,
    "rams": 0,
    "memory_bits": 0,
    "depth": 0,
    "latency": 0,
    **{f"{traffic} {count}": 0.05 for traffic in switching.TRAFFIC for count in switching.COUNTS},
    **{f"{kind} lasting": 0 for kind in upsets.KINDS},
    **{f"{kind} wrong": 0.2 for kind in upsets.KINDS},
}


def rsgen(words: str) -> Any:
    command = [RSGEN, *words.split(), "--json"]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def measure(wanted: Measurement) -> Figures:
    code = rsgen(f"info {wanted.flags}")
    figures = {
        "latency": code[wanted.core]["latency"],
        "clocks_per_block": code[wanted.core].get("clocks_per_block"),
        "message_bits_per_clock": code[wanted.core].get("message_bits_per_clock"),
        "solver": code[wanted.core].get("solver"),
        "bits_per_clock": code.get("bits_per_clock"),
    }
    if wanted.target == "switching":
        counts = switching.measure(wanted.flags, wanted.core)
        figures |= {name: round(sum(parts.values())) for name, parts in counts.items()}
    elif wanted.target == "upsets":
        figures |= upsets.totals(upsets.campaign(Core(wanted.flags, wanted.core), moments=2))
    elif wanted.target:
        report = rsgen(f"synth {wanted.key}")
        figures |= report["cores"][wanted.core] | {"tools": report["tools"]}
    return {name: value for name, value in figures.items() if value is not None}


def worsened(new: Figures, old: Figures) -> list[str]:
    def is_worse(name: str) -> bool:
        loss = old[name] - new[name] if name == "mhz" else new[name] - old[name]
        return bool(loss > NOISE[name] * old[name])

    shared = (name for name in NOISE if name in old and name in new)
    return [f"{name} {old[name]} -> {new[name]}" for name in shared if is_worse(name)]


def read_record() -> Record:
    record: Record = json.loads(RECORD.read_text())
    return record


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--table", action="append", help="measure the rows of this table")
    parser.add_argument("--only", default="", help="measure the rows whose arguments hold this")
    parser.add_argument("--skip", help="leave out the rows whose arguments hold this")
    parser.add_argument("--missing", action="store_true", help="leave out the recorded rows")
    parser.add_argument("--update", action="store_true", help="record, and remake the docs")
    parser.add_argument("--publish", action="store_true", help="only remake the docs")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="measurements at once")
    return parser.parse_args()


def run_all(chosen: list[Measurement], known: set[str], jobs: int, update: bool) -> bool:
    """Whether every row could be measured and, unless it is being recorded, is no worse."""
    good = True
    with ThreadPoolExecutor(jobs) as pool:
        running = {pool.submit(measure, wanted): wanted.key for wanted in chosen}
        try:
            for done in as_completed(running):
                key, record = running[done], read_record()
                if done.exception():
                    print(f"{key}: NOT MEASURED: {done.exception()}", flush=True)
                    good = False
                    continue
                new = done.result()
                faults = worsened(new, record[key]) if key in record else ["not recorded yet"]
                shown = ", ".join(f"{name} {new[name]}" for name in NOISE if name in new)
                print(f"{key}: {shown}", *faults, sep="\n  WORSE: ", flush=True)
                good &= update or not faults
                if update:
                    record = {name: record[name] for name in known & set(record)} | {key: new}
                    RECORD.write_text(json.dumps(record, indent=1, sort_keys=True) + "\n")
        finally:
            pool.shutdown(cancel_futures=True)
    return good


def main() -> int:
    options, tables, good = parse_options(), read_tables(), True

    def needed(names: list[str]) -> dict[str, Measurement]:
        rows = (row for name in names for row in tables.get(name, []))
        return {wanted.key: wanted for row in rows for wanted in row.measurements}

    if not options.publish:
        recorded = read_record() if options.missing else {}
        chosen = [
            wanted
            for key, wanted in needed(options.table or list(tables)).items()
            if options.only in key and key not in recorded
            if not (options.skip and options.skip in key)
        ]
        if not chosen:
            sys.exit("no row matches; see figures.toml")
        good = run_all(chosen, set(needed(list(tables))), options.jobs, options.update)
    if options.update or options.publish:
        publish(tables, read_record())
        draw(tables, read_record())
    return int(not good)


if __name__ == "__main__":
    sys.exit(main())
