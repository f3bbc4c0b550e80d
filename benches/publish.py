"""Writes measured figures into the tables and pictures of the docs."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
FAMILIES = {"ecp5": "ECP5", "ice40": "iCE40", "xc7": "xc7"}
DEFAULT_CODE = "--m 8 --k 239"
# ECP5 placements fall into a fast and a slow group, so the median of three is mostly chance.
USUAL_PLACING = "--seeds 9"
OURS, THEIRS = "#0b62a4", "#777777"
# RS(255,239) decoders on the ECP5, as LUTs and MHz. docs/performance.md names the sources.
PEERS = {
    "dshekhalev/FEC, folded": (2170, 113),
    "dshekhalev/FEC, unfolded": (3963, 118),
    "dshekhalev/FEC, erasures": (8091, 102),
    "System LSI": (3564, 109),
    "mateusgs/rs_codec": (4134, 57),
}

Figures = dict[str, Any]


@dataclass
class Row:
    table: str
    label: str
    flags: str
    core: str
    target: str
    placing: str
    goal: dict[str, int]

    @property
    def arguments(self) -> str:
        """For `rsgen synth`, and the row's key in the record."""
        return f"{self.flags} --core {self.core} --target {self.target} {self.placing}".strip()


Measured = list[tuple[Row, Figures]]


def markdown(heads: str, lines: Iterable[Iterable[object]]) -> str:
    rows = [heads.split("|"), ["---"] * len(heads.split("|")), *lines]
    return "".join("| " + " | ".join(map(str, row)) + " |\n" for row in rows)


def cell(row: Row, figures: Figures, name: str) -> str:
    """A figure, with its goal if it has one, in bold if it misses that."""
    if name not in figures:
        return ""
    value, goal = figures[name], row.goal.get(name)
    text = str(int(value))
    if goal is None:
        return text
    missed = value < goal if name == "mhz" else value > goal
    return f"**{text}** (goal {goal}, missed)" if missed else f"{text} (goal {goal})"


def full_table(measured: Measured) -> str:
    names = "luts", "ffs", "rams", "mhz", "depth", "latency"
    return markdown(
        "Code|Core|Family|LUTs|Flip-flops|Block RAMs|MHz|LUT depth|Latency",
        (
            [
                row.label,
                row.core,
                FAMILIES[row.target]
                + ("" if row.placing in ("", USUAL_PLACING) else f" (`{row.placing}`)"),
            ]
            + [cell(row, figures, name) for name in names]
            for row, figures in measured
        ),
    )


def brief(figures: Figures) -> str:
    return str(figures["luts"]) + (f" @ {int(figures['mhz'])} MHz" if "mhz" in figures else "")


def across_families(measured: Measured) -> dict[tuple[str, str], list[str]]:
    """For each label and core: its figures on each family, then its latency."""
    found: dict[tuple[str, str], dict[str, Figures]] = {}
    for row, figures in measured:
        found.setdefault((row.label, row.core), {})[row.target] = figures
    return {
        key: [brief(targets[family]) if family in targets else "" for family in FAMILIES]
        + [str(next(iter(targets.values()))["latency"])]
        for key, targets in found.items()
    }


def readme_rows(measured: Measured) -> dict[str, str]:
    default = [(row, figures) for row, figures in measured if row.flags == DEFAULT_CODE]
    return {
        f"**rsgen {core}**": " | ".join(f"**{value}**" for value in values)
        for (_, core), values in across_families(default).items()
    }


def options_table(measured: Measured) -> str:
    lines: dict[str, list[object]] = {}
    for row, figures in measured:
        line = lines.setdefault(row.label, [row.label, "", "", "", "same", "same"])
        if row.core == "decoder":
            line[1:4] = figures["luts"], figures["rams"], figures["latency"]
        else:
            line[4:] = figures["luts"], figures["latency"]
    return markdown("Option|Decoder LUTs|Block RAMs|Latency|Encoder LUTs|Latency", lines.values())


def lanes_table(measured: Measured) -> str:
    placed = {(row.flags, row.core): figures for row, figures in measured if row.target == "ecp5"}
    lines = []
    for row, figures in (pair for pair in measured if pair[0].target == "xc7"):
        ecp5, bits, solver = (
            placed.get((row.flags, row.core)),
            figures["bits_per_clock"],
            figures["solver"],
        )
        plan = f"{solver['count']} x {solver['cells']} cells" if row.core == "decoder" else ""
        rate = f"{ecp5['mhz'] * bits / 1000:.1f} Gb/s" if ecp5 else ""
        xc7 = [figures[name] for name in ("latency", "luts", "rams", "depth")]
        lines.append(
            [row.core, row.flags.split()[-1], bits, plan, *xc7, brief(ecp5) if ecp5 else "", rate]
        )
    heads = "Core|Lanes|Bits a clock|Solvers|Latency|xc7 LUTs|Block RAMs|LUT depth"
    heads += "|ECP5-85k LUTs|Line rate there"
    return markdown(heads, lines)


def chart(title: str, across: str, up: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.add_subplot(title=title, xlabel=across, ylabel=up)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    return figure, axes


def mark(
    axes: Axes, point: tuple[float, float], label: str, colour: str, below: bool = False
) -> None:
    axes.plot(*point, "o", color=colour)
    offset = (0, -13 if below else 7)
    axes.annotate(
        label, point, offset, textcoords="offset points", ha="center", color=colour, size=8
    )


def save(figure: Figure, axes: Axes, name: str) -> None:
    axes.set_xlim(0, axes.get_xlim()[1] * 1.1)
    axes.set_ylim(0, axes.get_ylim()[1] * 1.1)
    with matplotlib.rc_context({"svg.hashsalt": "rsgen", "svg.fonttype": "none"}):
        figure.savefig(ROOT / "docs" / name, metadata={"Date": None})


def draw_peers(measured: Measured) -> None:
    figure, axes = chart("RS(255,239) decoders on the ECP5", "LUTs", "MHz")
    for label, point in PEERS.items():
        mark(axes, point, label, THEIRS, below="unfolded" not in label)
    for row, figures in measured:
        if (row.core, row.target) == ("decoder", "ecp5") and row.flags.startswith(DEFAULT_CODE):
            option = row.flags.removeprefix(DEFAULT_CODE)
            mark(
                axes,
                (figures["luts"], figures["mhz"]),
                f"rsgen{option}",
                OURS,
                "erasures" in option,
            )
    save(figure, axes, "area-against-clock.svg")


def draw_lanes(measured: Measured) -> None:
    figure, axes = chart("RS(544,514) decoder on xc7, labelled by lanes", "bits a clock", "LUTs")
    chosen = [(r, f) for r, f in measured if (r.core, r.target) == ("decoder", "xc7")]
    axes.plot([f["bits_per_clock"] for _, f in chosen], [f["luts"] for _, f in chosen], color=OURS)
    for row, figures in chosen:
        mark(axes, (figures["bits_per_clock"], figures["luts"]), row.flags.split()[-1], OURS)
    save(figure, axes, "area-against-lanes.svg")


def rewrite(page: str, pattern: str, text: str) -> None:
    """Puts `text` after the first group of `pattern`, in place of the rest of its match."""
    path = ROOT / page
    content, count = re.subn(pattern, lambda match: match[1] + text, path.read_text(), count=1)
    if not count:
        raise SystemExit(f"{page} has lost the place for its figures: {pattern}")
    path.write_text(content)


def publish(rows: list[Row], record: dict[str, Figures]) -> None:
    def table(name: str) -> Measured:
        return [(r, record[r.arguments]) for r in rows if r.table == name and r.arguments in record]

    neighbours = ([*key, *cells[:3]] for key, cells in across_families(table("neighbours")).items())
    heads = "Change|Core|ECP5 LUTs|iCE40 cells|xc7 LUTs"
    tables = [
        ("performance", "headline", full_table(table("headline"))),
        ("performance", "neighbours", markdown(heads, neighbours)),
        ("performance", "options", options_table(table("options"))),
        ("lanes", "lanes", lanes_table(table("lanes"))),
    ]
    for page, name, text in tables:
        rewrite(f"docs/{page}.md", rf"(<!-- figures: {name} -->\n\n)(\|.*\n)*", text)
    for label, cells in readme_rows(table("headline")).items():
        rewrite("README.md", rf"(\| {re.escape(label)} \| )([^|]*\|){{4}}", f"{cells} |")
    draw_peers(table("headline"))
    draw_lanes(table("lanes"))
