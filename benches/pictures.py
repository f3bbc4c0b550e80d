"""Draws the docs' pictures from the recorded figures."""

from dataclasses import dataclass

import matplotlib
from matplotlib.figure import Figure
from rows import HERE, Figures, Record, Row

DEFAULT_CODE = "--m 8 --k 239"
OURS, THEIRS = "#0b62a4", "#777777"
NAMES = {
    "luts": "LUTs",
    "mhz": "MHz",
    "latency": "latency in clocks",
    "bits_per_clock": "bits a clock",
}
# RS(255,239) decoders on the ECP5. docs/performance.md names the sources.
PEERS: dict[str, Figures] = {
    "dshekhalev/FEC, folded": {"luts": 2170, "mhz": 113, "latency": 359},
    "dshekhalev/FEC, unfolded": {"luts": 3963, "mhz": 118, "latency": 279},
    "dshekhalev/FEC, erasures": {"luts": 8091, "mhz": 102, "latency": 297},
    "System LSI": {"luts": 3564, "mhz": 109},
    "mateusgs/rs_codec": {"luts": 4134, "mhz": 57},
}


@dataclass
class Picture:
    file: str
    title: str
    across: str
    up: str
    ours: dict[str, Figures]
    theirs: dict[str, Figures]
    joined: bool = True

    def save(self) -> None:
        figure = Figure(figsize=(7, 3.8), layout="constrained")
        axes = figure.add_subplot(
            title=self.title, xlabel=NAMES[self.across], ylabel=NAMES[self.up]
        )
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
        for cores, colour in (self.ours, OURS), (self.theirs, THEIRS):
            points = sorted(
                (figures[self.across], figures[self.up], label)
                for label, figures in cores.items()
                if self.across in figures and self.up in figures
            )
            style = "o-" if self.joined and colour == OURS else "o"
            axes.plot([x for x, _, _ in points], [y for _, y, _ in points], style, color=colour)
            # Neighbours' labels take turns above and below, so that they do not overlap.
            for index, (x, y, label) in enumerate(points):
                place = (x, y), (0, -13 if index % 2 else 7)
                axes.annotate(
                    label, *place, textcoords="offset points", ha="center", color=colour, size=8
                )
        axes.set_xlim(0, axes.get_xlim()[1] * 1.1)
        axes.set_ylim(0, axes.get_ylim()[1] * 1.1)
        with matplotlib.rc_context({"svg.hashsalt": "rsgen", "svg.fonttype": "none"}):
            figure.savefig(HERE.parent / "docs" / self.file, metadata={"Date": None})


def draw(tables: dict[str, list[Row]], record: Record) -> None:
    def decoders(table: str, target: str, code: str = "") -> dict[str, Figures]:
        """By their flags, without those of `code`."""
        return {
            row.flags.removeprefix(code): record[row.on(target).key]
            for row in tables.get(table, [])
            if row.core == "decoder" and row.flags.startswith(code) and row.on(target).key in record
        }

    def against_peers(table: str) -> dict[str, Figures]:
        found = decoders(table, "ecp5", DEFAULT_CODE)
        return {f"rsgen{flags}": figures for flags, figures in found.items()}

    title, wide = "RS(255,239) decoders on the ECP5", "RS(544,514) decoder on xc7, by lanes"
    fastest, soonest = against_peers("headline"), against_peers("latency")
    lanes = {flags.split()[-1]: figures for flags, figures in decoders("lanes", "xc7").items()}
    for picture in [
        Picture("area-against-clock.svg", title, "luts", "mhz", fastest, PEERS, joined=False),
        Picture("area-against-latency.svg", title, "latency", "luts", soonest, PEERS),
        Picture("area-against-lanes.svg", wide, "bits_per_clock", "luts", lanes, {}),
    ]:
        if picture.ours:
            picture.save()
