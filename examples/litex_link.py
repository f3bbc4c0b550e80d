"""rsgen's cores in a LiteX design: an encoder, a noisy channel and a decoder.

Needs `pip install litex migen`. It writes link.v and rs.v into the current folder.
"""

from pathlib import Path
from typing import Any

import rsgen
from litex.build.generic_platform import GenericPlatform
from litex.gen import LiteXModule
from litex.soc.interconnect import stream
from migen import ClockDomain, ClockSignal, Instance, ResetSignal, Signal

CODE = rsgen.Code(m=8, n=32, k=26)


class Core(LiteXModule):
    """Any streaming core, in the domain `sys`, with a `sink` and a `source` as LiteX has them.

    `pins` holds a signal for every port, such as `pins["stat_corrected"]`. With `no_stall` the
    sink is always ready, and whatever follows the source must be so too.
    """

    def __init__(self, info: dict[str, Any]) -> None:
        self.pins = {p["name"]: Signal(p["width"], name=p["name"]) for p in info["ports"]}
        self.pins.update(clk=ClockSignal(), rst=ResetSignal(), rst_n=~ResetSignal())
        self.sink = self.endpoint("s_axis")
        self.source = self.endpoint("m_axis")
        if "s_axis_tready" not in self.pins:
            self.comb += self.sink.ready.eq(1)
        links = {f"{p['direction'][0]}_{p['name']}": self.pins[p["name"]] for p in info["ports"]}
        self.specials += Instance(info["module"], **links)

    def endpoint(self, side: str) -> stream.Endpoint:
        """A stream whose signals take the place of that side's pins."""
        endpoint = stream.Endpoint([("data", len(self.pins[f"{side}_tdata"]))])
        for field in "data", "valid", "ready", "last":
            if f"{side}_t{field}" in self.pins:
                self.pins[f"{side}_t{field}"] = getattr(endpoint, field)
        return endpoint


class Link(LiteXModule):
    """Carries bytes over a channel that adds `noise` to each symbol."""

    def __init__(self) -> None:
        info = CODE.info()
        self.encoder, self.decoder = Core(info["encoder"]), Core(info["decoder"])
        self.noise = Signal(8)
        self.comb += [
            self.encoder.source.connect(self.decoder.sink, omit={"data"}),
            self.decoder.sink.data.eq(self.encoder.source.data ^ self.noise),
        ]


def main() -> None:
    link = Link()
    link.cd_sys = ClockDomain()
    ports = {"clk": link.cd_sys.clk, "rst": link.cd_sys.rst, "noise": link.noise}
    ports["source_failed"] = link.decoder.pins["m_axis_tuser"]
    for field in "data", "valid", "ready":
        ports[f"sink_{field}"] = getattr(link.encoder.sink, field)
        ports[f"source_{field}"] = getattr(link.decoder.source, field)
    for name, signal in ports.items():
        signal.name_override = name

    # In an SoC, add the cores as submodules, and call platform.add_source("rs.v").
    Path("rs.v").write_text(CODE.verilog())
    platform = GenericPlatform("", [])
    platform.get_verilog(link, ios=set(ports.values()), name="link").write("link.v")


if __name__ == "__main__":
    main()
