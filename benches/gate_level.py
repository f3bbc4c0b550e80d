"""Simulates a streaming core as two-input gates and flip-flops with enables.

Many trials run at once: a net's value is a Python integer, with one bit for each trial.
"""

import json
import os
import random
import re
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

RSGEN = os.environ.get("RSGEN", "rsgen")

# Each module becomes gates before the design is flattened, so that a gate's name tells its block.
# Nothing is optimised but constants, copies and enables.
YOSYS_SCRIPT = """
read_verilog rs.v; hierarchy -top {top}; setattr -mod -unset keep_hierarchy
proc; opt; wreduce; memory -nordff; opt -full; techmap; async2sync; opt -fast
dfflegalize -cell $_DFFE_PP_ x; techmap; flatten; opt_expr -mux_bool -undriven; opt_merge; opt_clean
write_json gates.json
"""
FORMULAS = {
    "$_NOT_": "{A} ^ one",
    "$_AND_": "{A} & {B}",
    "$_OR_": "{A} | {B}",
    "$_XOR_": "{A} ^ {B}",
    "$_XNOR_": "{A} ^ {B} ^ one",
    "$_MUX_": "({A} if not {S} else {B} if {S} == one else {A} ^ ({A} ^ {B}) & {S})",
}
LOW, HIGH = 0, 1


def rsgen(words: str, text: str = "") -> str:
    command = [RSGEN, *words.split()]
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


@dataclass(frozen=True)
class StateBit:
    """A flip-flop, or a bit of a RAM."""

    name: str
    is_ram: bool
    output: int
    data: int
    enable: int


@dataclass(frozen=True)
class Block:
    """The beats that go in, and those that must come out."""

    sent: list[int]
    wanted: list[int]


class Core:
    def __init__(self, flags: str, core: str) -> None:
        self.flags, self.decodes = flags, core == "decoder"
        self.code = json.loads(rsgen(f"info --json {flags}"))
        self.latency: int = self.code[core]["latency"]
        self.period: int = self.code[core]["clocks_per_block"]
        top = self.code[core]["module"]
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "rs.v").write_text(rsgen(f"{flags} --emit {core}"))
            Path(folder, "gates.ys").write_text(YOSYS_SCRIPT.format(top=top))
            subprocess.run(["yosys", "-q", "gates.ys"], cwd=folder, check=True)
            self._read(json.loads(Path(folder, "gates.json").read_text())["modules"][top])

    def _read(self, module: dict[str, Any]) -> None:
        def numbers(bits: list[int | str]) -> list[int]:
            return [HIGH if bit == "1" else LOW if isinstance(bit, str) else bit for bit in bits]

        self.ports = {name: numbers(port["bits"]) for name, port in module["ports"].items()}
        names: dict[int, list[str]] = defaultdict(list)
        for name, wire in module["netnames"].items():
            for net in numbers(wire["bits"]):
                names[net].append(name)
        self.size = max(names) + 1

        self.state: list[StateBit] = []
        # For each net, the instance of the cell that drives it.
        self.owners: dict[int, str] = {}
        gates = {}
        for name, cell in module["cells"].items():
            pins = {pin: numbers(bits)[0] for pin, bits in cell["connections"].items()}
            if not pins:
                continue
            output = pins.pop("Q" if "Q" in pins else "Y")
            self.owners[output] = ".".join(re.findall(r"\bu_\w+", name))
            if cell["type"] in FORMULAS:
                gates[output] = FORMULAS[cell["type"]], pins
            else:
                is_ram = any(".words[" in alias for alias in names[output])
                label = max(names[output], key=lambda alias: (alias.endswith("_q"), len(alias)))
                self.state.append(StateBit(label, is_ram, output, pins["D"], pins["E"]))
        compiled: dict[str, Callable[[list[int], int], None]] = {}
        exec("\n    ".join(["def logic(nets, one):", *assignments(gates)]), compiled)
        self.logic = compiled["logic"]

    def blocks(self, count: int, errors: int) -> list[Block]:
        """Random blocks. On its way to a decoder, each codeword gets this many wrong symbols."""
        m, n, k, depth = (self.code[key] for key in ("m", "n", "k", "interleave"))
        chance = random.Random(1)
        messages = [[chance.getrandbits(m) for _ in range(depth * k)] for _ in range(count)]
        text = "".join(" ".join(map(str, message)) + "\n" for message in messages)
        lines = rsgen(f"encode {self.flags}", text).splitlines()
        blocks = []
        for message, line in zip(messages, lines, strict=True):
            coded = [int(symbol) for symbol in line.split()]
            if self.decodes:
                sent, wanted = list(coded), coded if self.code["keep_parity"] else message
                for word in range(depth):
                    for row in chance.sample(range(n), errors):
                        sent[row * depth + word] ^= chance.randrange(1, 2**m)
            else:
                room = depth * (n - k) if self.code["no_stall"] else 0
                sent, wanted = message + [0] * room, coded
            blocks.append(Block(self._beats(sent), self._beats(wanted)))
        return blocks

    def _beats(self, symbols: list[int]) -> list[int]:
        lanes = self.code["lanes"]
        width = len(self.ports["s_axis_tdata"]) // lanes
        parts = (symbols[first : first + lanes] for first in range(0, len(symbols), lanes))
        return [sum(symbol << lane * width for lane, symbol in enumerate(part)) for part in parts]


def assignments(gates: dict[int, tuple[str, dict[str, int]]]) -> Iterator[str]:
    """A line of Python for each gate, after those of the gates that feed it."""
    pending = list(gates)
    waiting = dict(gates)
    while pending:
        output = pending[-1]
        if output in waiting:
            formula, pins = waiting[output]
            if earlier := [net for net in pins.values() if net in waiting]:
                pending += earlier
                continue
            operands = {pin: f"nets[{net}]" for pin, net in pins.items()}
            yield f"nets[{output}] = {formula.format(**operands)}"
            del waiting[output]
        pending.pop()


class Trials:
    """Copies of a core, just reset, each with its own source and a sink that never stalls."""

    def __init__(self, core: Core, count: int, blocks: list[Block]) -> None:
        self.core, self.all = core, (1 << count) - 1
        self.nets = [0, self.all] + [0] * core.size
        self.beats = [
            (data, index + 1 == len(block.sent))
            for block in blocks
            for index, data in enumerate(block.sent)
        ]
        # For the number of a beat, the trials whose source has got that far.
        self.sources = {0: self.all}
        self._set("m_axis_tready", 1, self.all)
        for is_reset in [True] * 2 + [False] * 4:
            self._clear("rst", "rst_n")
            self._set("rst" if is_reset else "rst_n", 1, self.all)
            self.settle(offering=False)
            self.clock()

    def read(self, port: str) -> list[int]:
        """Each bit of a port, or nothing if the core lacks it."""
        return [self.nets[net] for net in self.core.ports.get(port, [])]

    def _clear(self, *ports: str) -> None:
        for port in ports:
            for net in self.core.ports.get(port, []):
                self.nets[net] = 0

    def _set(self, port: str, value: int, trials: int) -> None:
        for bit, net in enumerate(self.core.ports.get(port, [])):
            if value >> bit & 1:
                self.nets[net] |= trials

    def settle(self, offering: bool = True) -> None:
        """Offers each source's next beat, and computes every gate."""
        self._clear("s_axis_tvalid", "s_axis_tlast", "s_axis_tdata")
        for number, trials in self.sources.items():
            if offering and number < len(self.beats):
                data, is_last = self.beats[number]
                self._set("s_axis_tvalid", 1, trials)
                self._set("s_axis_tlast", is_last, trials)
                self._set("s_axis_tdata", data, trials)
        self.core.logic(self.nets, self.all)

    def clock(self) -> None:
        nets = self.nets
        [ready] = self.read("s_axis_tready") or [self.all]
        taken = ready & self.read("s_axis_tvalid")[0]
        sources: dict[int, int] = defaultdict(int)
        for number, trials in self.sources.items():
            sources[number] |= trials & ~taken
            sources[number + 1] |= trials & taken
        self.sources = {number: trials for number, trials in sources.items() if trials}

        changes = [
            (bit.output, (nets[bit.data] ^ nets[bit.output]) & nets[bit.enable])
            for bit in self.core.state
            if nets[bit.enable]
        ]
        for output, flipped in changes:
            nets[output] ^= flipped
