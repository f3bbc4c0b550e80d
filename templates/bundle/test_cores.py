"""A cocotb test of the Reed-Solomon cores, to copy and extend. `make cocotb` runs it."""

import json
import os
import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, ClassVar

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import FallingEdge, RisingEdge, with_timeout
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource

HERE = Path(__file__).resolve().parent
VECTORS = json.loads((HERE / "cocotb_vectors.json").read_text())
LANES: int = VECTORS["lanes"]


class BeatBus(AxiStreamBus):  # type: ignore[misc]
    """Without tkeep, so that a frame is a list of whole beats at any symbol size."""

    _optional_signals: ClassVar[list[str]] = ["tvalid", "tready", "tlast", "tuser"]


def pack(symbols: list[int], bits: int) -> list[int]:
    """Symbols into beats, the earliest in the lowest bits."""
    beats = [symbols[start : start + LANES] for start in range(0, len(symbols), LANES)]
    return [sum(symbol << lane * bits for lane, symbol in enumerate(beat)) for beat in beats]


def unpack(beats: list[int], bits: int) -> list[int]:
    return [(beat >> lane * bits) % (1 << bits) for beat in beats for lane in range(LANES)]


def pauses(seed: int) -> Iterator[bool]:
    chance = random.Random(seed)
    while True:
        yield chance.random() < 0.2


async def reset(dut: Any) -> None:
    dut.rst.value = 1
    Clock(dut.clk, 10, "ns").start(start_high=False)
    await RisingEdge(dut.clk)
    await FallingEdge(dut.clk)
    dut.rst.value = 0


async def watch_counts(dut: Any, counts: list[int]) -> None:
    while True:
        await RisingEdge(dut.clk)
        if dut.m_axis_tvalid.value and dut.m_axis_tready.value and dut.m_axis_tlast.value:
            counts.append(int(dut.stat_corrected.value))


@cocotb.test()
async def stream_matches_the_model(dut: Any) -> None:
    blocks, bits = VECTORS["streams"][dut._name], len(dut.s_axis_tdata) // LANES
    decodes = hasattr(dut, "stat_corrected")
    await reset(dut)
    source = AxiStreamSource(BeatBus.from_prefix(dut, "s_axis"), dut.clk, byte_lanes=1)
    sink = AxiStreamSink(BeatBus.from_prefix(dut, "m_axis"), dut.clk, byte_lanes=1)
    for seed, end in enumerate([source, sink]):
        end.set_pause_generator(pauses(seed))
        end.log.setLevel("WARNING")
    counts: list[int] = []
    if decodes:
        cocotb.start_soon(watch_counts(dut, counts))

    for block in blocks:
        places = set(block["erased"])
        erased = [place in places for place in range(len(block["sent"]))]
        await source.send(AxiStreamFrame(pack(block["sent"], bits), tuser=pack([*erased], 1)))
    patience = 100_000 + 1000 * max(len(block["sent"]) for block in blocks)
    for number, block in enumerate(blocks):
        frame = await with_timeout(sink.recv(compact=False), patience, "ns")
        expected = block["expected"] + [0] * (-len(block["expected"]) % LANES)
        # None stands for the unspecified data of a failed codeword.
        pairs = zip(unpack(list(frame.tdata), bits), expected, strict=True)
        assert all(want in (None, got) for got, want in pairs), f"block {number} differs"
        assert not decodes or frame.tuser[-1] == bool(block["failed"]), f"flag of block {number}"
    await RisingEdge(dut.clk)
    assert not decodes or counts == [block["corrected"] for block in blocks]


@cocotb.test()
async def lfsr_counts_the_powers(dut: Any) -> None:
    dut.enable.value = 1
    await reset(dut)
    for power in VECTORS["lfsr"]["powers"]:
        assert dut.value.value == power
        await FallingEdge(dut.clk)


def passes(top: str, test: str) -> bool:
    runner = get_runner(os.environ.get("SIM", "icarus"))
    with tempfile.TemporaryDirectory() as work:
        runner.build(sources=[HERE / VECTORS["rtl"]], hdl_toplevel=top, build_dir=work)
        results = runner.test(Path(__file__).stem, top, testcase=test, build_dir=work)
        # The runner returns normally when a test fails, so read its results.
        ran, failed = get_results(results)
    return bool(ran and not failed)


if __name__ == "__main__":
    tests = dict.fromkeys(VECTORS["streams"], "stream_matches_the_model")
    if VECTORS["lfsr"]:
        tests[VECTORS["lfsr"]["module"]] = "lfsr_counts_the_powers"
    sys.exit(0 if tests and all(passes(top, test) for top, test in tests.items()) else 1)
