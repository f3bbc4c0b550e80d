"""A cocotb scoreboard: random traffic through a decoder, with rsgen's model as the reference.

Needs Icarus Verilog and `pip install "cocotb>=2" cocotbext-axi`. Run it with Python:

    python cocotb_scoreboard.py [FILE.v]
"""

import random
import sys
import tempfile
from pathlib import Path
from typing import Any

import cocotb
import rsgen
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource

M, N, K = 10, 50, 42
CODE = rsgen.Code(m=M, n=N, k=K, lanes=4, emit="decoder")
BLOCKS = 40


def damaged_block() -> list[int]:
    """A random codeword with up to six errors, of which the code corrects four."""
    block = CODE.encode([random.getrandbits(M) for _ in range(K)])
    for position in random.sample(range(N), random.randint(0, 6)):
        block[position] ^= random.randrange(1, 1 << M)
    return block


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def decoder_matches_the_model(dut: Any) -> None:
    Clock(dut.clk, 10, "ns").start()
    # Without byte_size, the source would cut the 40 bits of tdata into five bytes.
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clk, dut.rst, byte_size=M)
    # This side has a tkeep, from whose width the sink learns the size of a symbol.
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), dut.clk, dut.rst)
    for end in source, sink:
        end.set_pause_generator(iter(lambda: random.random() < 0.2, None))
        end.log.setLevel("WARNING")
    dut.rst.value = 1
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0

    blocks = [damaged_block() for _ in range(BLOCKS)]
    for block in blocks:
        await source.send(AxiStreamFrame(block))
    for block in blocks:
        wanted, frame = CODE.decode(block), await sink.recv()
        # tuser is one number if it is the same in every beat, and else a list.
        failed = frame.tuser[-1] if isinstance(frame.tuser, list) else frame.tuser
        assert failed == wanted.failed
        assert len(frame.tdata) == K
        # The data of a failed block is unspecified.
        assert wanted.failed or frame.tdata == wanted.symbols


def main() -> int:
    runner = get_runner("icarus")
    with tempfile.TemporaryDirectory() as work:
        rtl = Path(work, "rs.v")
        rtl.write_text(Path(sys.argv[1]).read_text() if sys.argv[1:] else CODE.verilog())
        runner.build(sources=[rtl], hdl_toplevel="rs_decoder", build_dir=work)
        # The runner returns normally when a test fails, so read its results.
        ran, failed = get_results(runner.test(Path(__file__).stem, "rs_decoder", build_dir=work))
    return 0 if ran and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
