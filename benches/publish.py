"""Fills the docs' tables with the recorded figures.

A table stands below `<!-- figures: NAME -->`, and the heads of its columns say what they hold.
"""

import re
import sys
from collections.abc import Callable
from dataclasses import replace

from rows import HERE, Figures, Record, Row

ROOT = HERE.parent
TABLE = re.compile(r"(<!-- figures: (\S+) -->\n\n(\|.*)\n\|.*\n)(?:\|.*\n)*")
FAMILIES = {"ecp5": "ecp5", "ice40": "ice40", "xc7": "xc7", "artix-7": "artix7", "osu018": "osu018"}


def brief(figures: Figures) -> str:
    area = figures.get("luts") or figures["gates"]
    return f"{area} @ {int(figures['mhz'])} MHz" if "mhz" in figures else str(area)


def switched(traffic: str) -> Callable[[Figures], str]:
    return lambda figures: f"{figures[f'{traffic} clocked']}; {figures[f'{traffic} toggles']}"


def outcomes(outcome: str) -> Callable[[Figures], str]:
    return lambda figures: f"{figures[f'flip-flops {outcome}']}; {figures[f'ram bits {outcome}']}"


COLUMNS: dict[str, Callable[[Figures], object]] = {
    "": brief,
    "luts": lambda figures: figures["luts"],
    "cells": lambda figures: figures["luts"],
    "gates": lambda figures: figures["gates"],
    "flip-flops": lambda figures: figures["ffs"],
    "block rams": lambda figures: figures["rams"],
    "memory bits": lambda figures: figures["memory_bits"],
    "depth": lambda figures: figures["depth"],
    "mhz": lambda figures: int(figures["mhz"]),
    "gb/s": lambda figures: f"{figures['mhz'] * figures['bits_per_clock'] / 1000:.1f}",
    "latency": lambda figures: figures["latency"],
    "bits a clock": lambda figures: figures["bits_per_clock"],
    "clocks a block": lambda figures: figures["clocks_per_block"],
    "kbit/s a mhz": lambda figures: f"{1000 * figures['message_bits_per_clock']:.1f}",
    **{name: switched(name) for name in ("clean", "1 error", "t errors", "idle")},
    **{name: outcomes(name) for name in ("harmless", "lost", "wrong", "lasting")},
    "solvers": lambda figures: "{count} x {cells} cells".format(**figures["solver"]),
}


def cell(row: Row, head: str, record: Record) -> object:
    """A head may start with a core or a family. Otherwise the first target that has it serves."""
    if head in row.text or not row.flags:
        return row.text.get(head, "")
    own, base = record.get(row.on("xc7").key), record.get(row.base.key)
    described = {
        "core": row.core,
        "options": f"`{row.flags}`",
        "against": row.against and f"`{row.against}`",
        "its luts": base["luts"] if base else "",
        "ratio": f"{own['luts'] / base['luts']:.2f}" if own and base else "",
    }
    if head.lower() in described:
        return described[head.lower()]
    first, _, rest = head.lower().partition(" ")
    if first in ("encoder", "decoder") and (row.with_encoder or row.core == first):
        return cell(replace(row, core=first), rest, record)
    targets, name = ([FAMILIES[first]], rest) if first in FAMILIES else (None, head.lower())
    if name not in COLUMNS:
        raise SystemExit(f"no figure fills the column {head!r}; use one of {', '.join(COLUMNS)}")
    for target in targets or row.targets or [""]:
        try:
            return COLUMNS[name](record[row.on(target).key])
        except KeyError:
            continue
    return ""


def lines(rows: list[Row], heads: list[str], record: Record) -> str:
    """The first column holds the rows' labels."""
    cells = (
        [row.label or f"`{row.flags}`", *(cell(row, head, record) for head in heads[1:])]
        for row in rows
    )
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in cells)


def publish(tables: dict[str, list[Row]], record: Record) -> None:
    unplaced = set(tables)

    def filled(match: re.Match[str]) -> str:
        top, name, heads = match.groups()
        if name not in tables:
            sys.exit(f"the docs show a table {name}, which figures.toml lacks")
        unplaced.discard(name)
        names = [head.strip() for head in heads.strip("| ").split("|")]
        return top + lines(tables[name], names, record)

    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        page.write_text(TABLE.sub(filled, page.read_text()))
    for name in sorted(unplaced):
        print(f"no page shows the table {name}", file=sys.stderr)
    needed = {m.key for rows in tables.values() for row in rows for m in row.measurements}
    for key in sorted(needed - set(record)):
        print(f"not recorded: {key}", file=sys.stderr)
