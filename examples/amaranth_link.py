"""rsgen's cores in an Amaranth design: an encoder, a noisy channel and a decoder.

Needs `pip install "amaranth[builtin-yosys]"`. It writes link.v and rs.v into the current folder.
"""

from pathlib import Path
from typing import Any

import rsgen
from amaranth import ClockSignal, Instance, Module, ResetSignal
from amaranth.back import verilog
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

CODE = rsgen.Code(m=8, n=32, k=26)


class Core(wiring.Component):
    """Any streaming core, in the domain `sync`. Each of its other ports is an attribute."""

    def __init__(self, info: dict[str, Any]) -> None:
        self.module = info["module"]
        self.domain = {"clk": ClockSignal(), "rst": ResetSignal(), "rst_n": ~ResetSignal()}
        self.ports = info["ports"]
        own = [port for port in self.ports if port["name"] not in self.domain]
        flow = {"input": In, "output": Out}
        super().__init__({p["name"]: flow[p["direction"]](p["width"]) for p in own})

    def elaborate(self, platform: object) -> Instance:
        pins = {**self.domain, **{name: getattr(self, name) for name in self.signature.members}}
        links = {f"{p['direction'][0]}_{p['name']}": pins[p["name"]] for p in self.ports}
        return Instance(self.module, **links)


class Link(wiring.Component):
    """Carries bytes over a channel that adds `noise` to each symbol."""

    def __init__(self) -> None:
        sink = {"sink_data": In(8), "sink_valid": In(1), "sink_ready": Out(1)}
        source = {"source_data": Out(8), "source_valid": Out(1), "source_ready": In(1)}
        super().__init__({**sink, **source, "source_failed": Out(1), "noise": In(8)})

    def elaborate(self, platform: object) -> Module:
        m, info = Module(), CODE.info()
        m.submodules.encoder = encoder = Core(info["encoder"])
        m.submodules.decoder = decoder = Core(info["decoder"])
        m.d.comb += [
            encoder.s_axis_tdata.eq(self.sink_data),
            encoder.s_axis_tvalid.eq(self.sink_valid),
            self.sink_ready.eq(encoder.s_axis_tready),
            decoder.s_axis_tdata.eq(encoder.m_axis_tdata ^ self.noise),
            decoder.s_axis_tvalid.eq(encoder.m_axis_tvalid),
            decoder.s_axis_tlast.eq(encoder.m_axis_tlast),
            encoder.m_axis_tready.eq(decoder.s_axis_tready),
            self.source_data.eq(decoder.m_axis_tdata),
            self.source_valid.eq(decoder.m_axis_tvalid),
            self.source_failed.eq(decoder.m_axis_tuser),
            decoder.m_axis_tready.eq(self.source_ready),
        ]
        return m


if __name__ == "__main__":
    # On a board, call platform.add_file("rs.v", CODE.verilog()) in `elaborate` instead.
    Path("rs.v").write_text(CODE.verilog())
    Path("link.v").write_text(verilog.convert(Link(), name="link"))
