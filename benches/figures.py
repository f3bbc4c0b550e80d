"""Measures the rows of figures.toml with `rsgen synth`, and fails if one is worse than recorded."""

import argparse
import json
import os
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

from publish import USUAL_PLACING, Figures, Row, publish

HERE = Path(__file__).resolve().parent
RECORD = HERE / "figures.json"
RSGEN = os.environ.get("RSGEN", "rsgen")
# Synthesis repeats exactly, but any edit of the Verilog reshuffles the mapper and the placer.
NOISE = {"luts": 0.02, "mhz": 0.05, "rams": 0, "depth": 0, "latency": 0}


def read_rows() -> list[Row]:
    tables = tomllib.loads((HERE / "figures.toml").read_text())
    return [
        Row(
            table=table,
            label=entry.get("label", f"`{entry['flags']}`"),
            flags=entry["flags"],
            core=core,
            target=target,
            placing="" if target == "xc7" else entry.get("placing", USUAL_PLACING),
            goal=entry.get("goal", {}).get(target, {}),
        )
        for table, entries in tables.items()
        for entry in entries
        for core in entry["cores"]
        for target in entry["targets"]
    ]


def rsgen(words: str) -> Any:
    command = [RSGEN, *words.split(), "--json"]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def measure(row: Row) -> Figures:
    report, code = rsgen(f"synth {row.arguments}"), rsgen(f"info {row.flags}")
    figures = {
        name: value for name, value in report["cores"][row.core].items() if value is not None
    }
    return figures | {
        "latency": code[row.core]["latency"],
        "bits_per_clock": code["bits_per_clock"],
        "solver": code["decoder"]["solver"],
        "tools": report["tools"],
    }


def worsened(new: Figures, old: Figures) -> list[str]:
    def is_worse(name: str) -> bool:
        loss = old[name] - new[name] if name == "mhz" else new[name] - old[name]
        return bool(loss > NOISE[name] * old[name])

    return [
        f"{name} {old[name]} -> {new[name]}" for name in NOISE if name in old and is_worse(name)
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", default="", help="measure the rows whose arguments hold this text"
    )
    parser.add_argument("--skip", help="leave out the rows whose arguments hold this text")
    parser.add_argument(
        "--update", action="store_true", help="record the figures and remake the docs"
    )
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="measurements at once")
    options = parser.parse_args()

    rows, failed = read_rows(), False
    chosen = {
        row.arguments: row
        for row in rows
        if options.only in row.arguments and not (options.skip and options.skip in row.arguments)
    }
    if not chosen:
        parser.error("no row matches; see figures.toml")
    with ThreadPoolExecutor(options.jobs) as pool:
        running = {pool.submit(measure, row): key for key, row in chosen.items()}
        for done in as_completed(running):
            key, new, record = running[done], done.result(), json.loads(RECORD.read_text())
            faults = worsened(new, record[key]) if key in record else ["not recorded yet"]
            shown = ", ".join(f"{name} {new[name]}" for name in NOISE if name in new)
            print(
                f"{key}: {shown}" + "".join(f"\n  WORSE: {fault}" for fault in faults), flush=True
            )
            failed |= bool(faults)
            if options.update:
                kept = {row.arguments for row in rows}
                record = {name: old for name, old in record.items() if name in kept} | {key: new}
                RECORD.write_text(json.dumps(record, indent=1, sort_keys=True) + "\n")
    if options.update:
        publish(rows, json.loads(RECORD.read_text()))
    return int(failed and not options.update)


if __name__ == "__main__":
    sys.exit(main())
