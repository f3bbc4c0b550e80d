"""The rows of figures.toml, and the measurements that each needs."""

import tomllib
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
OSU018 = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"

PLACED = "ecp5", "ice40", "artix7"

Figures = dict[str, Any]
Record = dict[str, Figures]


@dataclass(frozen=True)
class Measurement:
    """One core on one target. With no target, only `rsgen info` is asked.

    The targets `switching` and `upsets` are the simulations of those names in this folder.
    """

    flags: str
    core: str
    target: str = ""
    placing: str = ""
    outputs: str = ""

    @property
    def key(self) -> str:
        """The arguments of `rsgen synth`, by which the record knows the figures."""
        target = f"--liberty {OSU018}" if self.target == "osu018" else f"--target {self.target}"
        words = [self.flags, f"--core {self.core}", self.outputs and f"--outputs {self.outputs}"]
        words += [self.target and target, self.placing if self.target in PLACED else ""]
        return " ".join(filter(None, words))


@dataclass
class Row:
    """One line of a table. One without `flags` is a peer, and has only `text`."""

    label: str = ""
    flags: str = ""
    core: str = "decoder"
    targets: list[str] = field(default_factory=list)
    placing: str = ""
    outputs: str = ""
    # The flags of the core that this one's xc7 LUTs are divided by.
    against: str = ""
    # Whether the line shows the encoder too, in columns whose heads start with that word.
    with_encoder: bool = False
    # Cells that are not measured, by the head of their column.
    text: dict[str, Any] = field(default_factory=dict)

    def on(self, target: str) -> Measurement:
        return Measurement(self.flags, self.core, target, self.placing, self.outputs)

    @property
    def base(self) -> Measurement:
        return Measurement(self.against, self.core, "xc7")

    @property
    def measurements(self) -> list[Measurement]:
        own = [self.on(target) for target in self.targets or [""]] if self.flags else []
        own += [replace(it, core="encoder") for it in own if self.with_encoder]
        return own + [self.base] * bool(self.against)


def read_tables() -> dict[str, list[Row]]:
    def rows(entry: dict[str, Any]) -> list[Row]:
        cores = entry.pop("cores", ["decoder"])
        return [Row(core=core, **entry) for core in cores]

    tables = tomllib.loads((HERE / "figures.toml").read_text())
    return {name: [row for entry in table for row in rows(entry)] for name, table in tables.items()}
