"""A cocotb test of the Reed-Solomon cores, to copy and extend. `make cocotb` runs it.

The vectors give each input in hexadecimal, and each output with a mask of its specified bits.
"""

import json
import os
import random
import sys
import tempfile
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import Any, ClassVar

try:
    import cocotb
    from cocotb.clock import Clock
    from cocotb.triggers import ClockCycles, FallingEdge, RisingEdge, Timer, with_timeout
    from cocotb_tools.check_results import get_results
    from cocotb_tools.runner import get_runner
    from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource
except ImportError as missing:
    CURE = 'pip install -U "cocotb>=2" cocotbext-axi'
    sys.exit(f"This test needs cocotb 2 or later, and cocotbext-axi ({missing}); run: {CURE}")

HERE = Path(__file__).resolve().parent
VECTORS = json.loads((HERE / "cocotb_vectors.json").read_text())
CLOCK_NS = 10

Inputs = dict[str, str]
Outputs = dict[str, list[str]]


class BeatBus(AxiStreamBus):  # type: ignore[misc]
    """Without tkeep, so that a frame is a list of whole beats at any symbol size."""

    _optional_signals: ClassVar[list[str]] = ["tvalid", "tready", "tlast"]


def drive(dut: Any, inputs: Inputs, but: tuple[str, ...] = ()) -> None:
    for port, value in inputs.items():
        if port not in but:
            getattr(dut, port).value = int(value, 16)


def compare(dut: Any, outputs: Outputs, where: str) -> None:
    for port, (value, mask) in outputs.items():
        if int(mask, 16):
            got = int(getattr(dut, port).value) & int(mask, 16)
            assert got == int(value, 16), f"{where}: {port} is {got:x}, but the model has {value}"


def pauses(seed: int) -> Iterator[bool]:
    chance = random.Random(seed)
    while True:
        yield chance.random() < 0.2


async def reset(dut: Any) -> None:
    is_asynchronous = hasattr(dut, "rst_n")
    if is_asynchronous:
        dut.rst_n.value = 0
    else:
        dut.rst.value = 1
    for name in "stat_clear", "s_axis_tvalid":
        if hasattr(dut, name):
            getattr(dut, name).value = 0
    Clock(dut.clk, CLOCK_NS, "ns").start(start_high=False)
    await RisingEdge(dut.clk)
    await FallingEdge(dut.clk)
    if is_asynchronous:
        dut.rst_n.value = 1
        await ClockCycles(dut.clk, 3, rising=False)  # these edges may still count as a reset
    else:
        dut.rst.value = 0


async def handshake(dut: Any, bus: Any) -> None:
    await RisingEdge(dut.clk)
    while not (bus.tvalid.value and bus.tready.value):
        await RisingEdge(dut.clk)


async def drive_side_signals(dut: Any, bus: Any, frames: list[Any]) -> None:
    """Those that go with each beat of the source: erasures, tkeep, the tag and cfg_parity."""
    for frame in frames:
        for beat in frame["inputs"]:
            drive(dut, beat, but=("s_axis_tdata", "s_axis_tlast"))
            await handshake(dut, bus)


async def check_histogram(dut: Any, vectors: Any) -> None:
    """Once the core is idle it has counted every codeword, and stat_clear leaves zeros."""
    if hasattr(dut, "stat_histogram"):
        await ClockCycles(dut.clk, vectors["latency"])
        got, wanted = int(dut.stat_histogram.value), vectors["histogram"]
        assert got == int(wanted, 16), f"stat_histogram is {got:x}, but the model has {wanted}"
        dut.stat_clear.value = 1
        await ClockCycles(dut.clk, 2)
        assert int(dut.stat_histogram.value) == 0, "stat_clear left a count"


@cocotb.test()
async def stream_matches_the_model(dut: Any) -> None:
    vectors = VECTORS["cores"][dut._name]
    frames = vectors["frames"]
    await reset(dut)
    source = AxiStreamSource(BeatBus.from_prefix(dut, "s_axis"), dut.clk, byte_lanes=1)
    sink = AxiStreamSink(BeatBus.from_prefix(dut, "m_axis"), dut.clk, byte_lanes=1)
    for seed, end in enumerate([source, sink]):
        end.set_pause_generator(pauses(seed))
        end.log.setLevel("WARNING")
    cocotb.start_soon(drive_side_signals(dut, source.bus, frames))
    for frame in frames:
        await source.send(AxiStreamFrame([int(b["s_axis_tdata"], 16) for b in frame["inputs"]]))

    longest = max(len(frame["inputs"]) for frame in frames)
    timeout = 10 * (vectors["latency"] + vectors["period"] + longest + 100)
    for number, frame in enumerate(frames, 1):
        for index, beat in enumerate(frame["outputs"]):
            await with_timeout(handshake(dut, sink.bus), timeout * CLOCK_NS, "ns")
            compare(dut, beat, f"frame {number}, beat {index}")
    await RisingEdge(dut.clk)
    assert sink.count() == len(frames) > 0
    await check_histogram(dut, vectors)


async def drive_line(dut: Any, frames: list[Any]) -> None:
    pausing = pauses(0)
    for frame in frames:
        for beat in frame["inputs"]:
            while next(pausing):
                dut.s_axis_tvalid.value = 0
                await RisingEdge(dut.clk)
            drive(dut, beat)
            dut.s_axis_tvalid.value = 1
            await RisingEdge(dut.clk)
    dut.s_axis_tvalid.value = 0


@cocotb.test()
async def line_matches_the_model(dut: Any) -> None:
    """For cores without tready. A frame that the decoder must drop has no outputs."""
    vectors = VECTORS["cores"][dut._name]
    frames = vectors["frames"]
    due = deque(
        (beat, f"frame {number}, beat {index}")
        for number, frame in enumerate(frames, 1)
        for index, beat in enumerate(frame["outputs"])
    )
    assert due
    dut.s_axis_tvalid.value = 0
    await reset(dut)
    source = cocotb.start_soon(drive_line(dut, frames))

    dropped = quiet = 0
    while quiet < 2 * vectors["latency"] + 10:
        await RisingEdge(dut.clk)
        quiet += source.done()
        if hasattr(dut, "stat_dropped"):
            dropped += int(dut.stat_dropped.value)
        if dut.m_axis_tvalid.value and due:
            compare(dut, *due.popleft())
            quiet = 0
        elif dut.m_axis_tvalid.value:
            # An endless packet has no tlast, and may give the start of a block that is not all in.
            assert not hasattr(dut, "m_axis_tlast"), "a beat came that belongs to no block"
    assert not due, f"{due[0][1]} does not come out"
    wanted = vectors["dropped"]
    assert dropped == wanted, f"stat_dropped was high in {dropped} clocks, not {wanted}"
    await check_histogram(dut, vectors)


@cocotb.test()
async def word_matches_the_model(dut: Any) -> None:
    vectors = VECTORS["cores"][dut._name]
    cases, latency = vectors["cases"], vectors["latency"]
    assert cases
    if latency:
        dut.enable.value = 1
        Clock(dut.clk, CLOCK_NS, "ns").start(start_high=False)
    for step in range(len(cases) + latency):
        drive(dut, cases[step % len(cases)]["inputs"])
        await Timer(1, "ns")
        if step >= latency:
            compare(dut, cases[step - latency]["outputs"], f"word {step - latency + 1}")
        if latency:
            await RisingEdge(dut.clk)
            await FallingEdge(dut.clk)


@cocotb.test()
async def lfsr_matches_the_model(dut: Any) -> None:
    dut.enable.value = 0
    await reset(dut)
    dut.enable.value = 1
    for power in VECTORS["cores"][dut._name]["powers"]:
        assert dut.value.value == power
        await FallingEdge(dut.clk)


def passes(top: str, kind: str) -> bool:
    runner = get_runner(os.environ.get("SIM", "icarus"))
    with tempfile.TemporaryDirectory() as work:
        # The clock is given in nanoseconds, and the RTL may set no timescale.
        sources = [HERE / VECTORS["rtl"]]
        runner.build(sources=sources, hdl_toplevel=top, build_dir=work, timescale=("1ns", "1ps"))
        test = f"{kind}_matches_the_model"
        results = runner.test(Path(__file__).stem, top, testcase=test, build_dir=work)
        # The runner returns normally when a test fails, so read its results.
        ran, failed = get_results(results)
    return bool(ran and not failed)


if __name__ == "__main__":
    cores = VECTORS["cores"]
    sys.exit(0 if cores and all(passes(top, cores[top]["kind"]) for top in cores) else 1)
