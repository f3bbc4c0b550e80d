"""The proofs of whole cores that docs/testing.md lists. Each also fails on a planted fault."""

import prover
import pytest
from harness import SERIAL, generate, info, spoil

PLAIN = [
    "--m 3 --k 3",
    "--m 2 --k 2 --interleave 2",
    "--m 3 --n 5 --k 3 --lanes 2 --erasures --on-fail passthrough",
]
MARKS = "--m 2 --k 2 --mark-start --mark-failed --histogram 1"
REGROUPED = "--m 2 --k 1 --interleave 2 --lanes 3 --id-bits 1"
PACKED = "--m 3 --n 5 --k 3 --lanes 2 --packed"
SHORT = "--m 3 --n 5 --k 4 --variable-length --min-length 3 --lanes 2"
FOR_ALL_TIME = [("encoder", flags) for flags in [*PLAIN, REGROUPED, SHORT]]
FOR_ALL_TIME += [
    ("decoder", flags) for flags in [*PLAIN, "--m 2 --k 2 --strict-tlast --error-mask"]
]
FOR_ALL_TIME += [(core, MARKS) for core in ["encoder", "decoder"]]
FOR_ALL_TIME += [("decoder", f"--m 2 --k 1 {SERIAL}"), ("encoder", "--m 2 --k 1 --self-check")]
# These keep their framing in queues, which have too many states for BDDs and for PDR.
FOR_A_WHILE = [("encoder", PACKED), *(("decoder", flags) for flags in [REGROUPED, PACKED, SHORT])]
FOR_A_WHILE += [("decoder", "--m 3 --n 5 --k 3 --variable-parity --min-length 4")]


def framing(core, flags):
    code, decodes, packed = info(flags), core == "decoder", "--packed" in flags
    message, whole = (-(-code[size] * code["interleave"] // code["lanes"]) for size in "kn")
    return {
        "IN_BEATS": 0 if packed else whole if decodes else message,
        "OUT_BEATS": 0 if packed or "--variable" in flags else message if decodes else whole,
        "WAITS": decodes and not packed,
        "STRICT": "--strict-tlast" in flags,
        "PATIENCE": code[core]["latency"] + 2 * whole,
    }


@pytest.mark.parametrize(("core", "flags"), FOR_ALL_TIME + FOR_A_WHILE)
def test_stream_rules_hold(core, flags, tmp_path):
    parameters, top = framing(core, flags), f"rs_{core}"
    bounded = (core, flags) in FOR_A_WHILE
    clocks = parameters["PATIENCE"] + 4 if bounded else 2 * parameters["PATIENCE"] + 8

    def prepare(*macros, **faults):
        rtl = generate(f"{flags} --emit {core}", tmp_path / "rs.v")
        if faults:
            spoil(rtl, top, **faults)
        widths = prover.wrap(tmp_path, top)
        prover.prepare(tmp_path, "stream_rules.v", f"any_{top}", parameters | widths, macros)

    prepare("HOLDING")
    assert prover.holds_for_all_time(tmp_path)
    prepare()
    if bounded:
        assert prover.holds_for(tmp_path, clocks)
    else:
        assert prover.holds_in_every_reachable_state(tmp_path)
    prepare("WITNESS")
    assert prover.is_refuted(tmp_path, clocks)
    prepare("HOLDING", m_axis_tdata="good_m_axis_tdata ^ m_axis_tready")
    assert prover.is_refuted(tmp_path, clocks)
    prepare(**{"m_axis_tlast": "!good_m_axis_tlast"} if bounded else {"m_axis_tready": "1'b1"})
    assert prover.is_refuted(tmp_path, clocks)


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


ONE_LANE = "--m 2 --k 1"
LANES = "--m 2 --k 1 --lanes 2"
SLOTS = "--m 2 --k 2 --interleave 2"
GEARBOXES = "--m 2 --k 2 --interleave 3 --lanes 2"
ENDLESS = "--m 2 --k 2 --lanes 2 --packed"
MARKED = "--m 2 --k 1 --lanes 2 --strict-tlast --mark-start --mark-failed --id-bits 1"
LINES = [("encoder", ONE_LANE), ("encoder", GEARBOXES), ("decoder", ONE_LANE), ("decoder", LANES)]
LINES += [long("encoder", MARKED), *(long("decoder", it) for it in [SLOTS, GEARBOXES, MARKED])]


class Line:
    """A core without stalls, in formal/line_rules.v."""

    def __init__(self, core, flags, folder):
        self.folder, self.top = folder, f"rs_{core}"
        self.flags = f"{flags} --no-stall --emit {core}"
        code, decodes, endless = info(self.flags), core == "decoder", "--packed" in flags
        message, whole = (-(-code[size] * code["interleave"] // code["lanes"]) for size in "kn")
        self.clocks = code[core]["latency"] + 2 * whole + 4
        self.parameters = {
            "IN_BEATS": whole,
            "OUT_BEATS": message if decodes else whole,
            "DROPS": decodes and not endless,
            "STRICT": decodes and "--strict-tlast" in flags,
            "ENDLESS": endless,
            "PATIENCE": code[core]["latency"] + whole,
        }

    def prepare(self, *macros, share=None, **faults):
        """Watches the FIFOs if it is given a `share` of their depth."""
        rtl = generate(self.flags, self.folder / "rs.v")
        if faults:
            spoil(rtl, self.top, **faults)
        parameters = self.parameters | prover.wrap(self.folder, self.top)
        if share:
            prover.watch_fifos(rtl, share)
        prover.prepare(self.folder, "line_rules.v", f"any_{self.top}", parameters, macros)


@pytest.mark.parametrize(
    ("core", "flags"), [*LINES, long("encoder", ENDLESS), long("decoder", ENDLESS)]
)
def test_no_line_breaks_the_framing_or_overflows_a_fifo(core, flags, tmp_path):
    line = Line(core, flags, tmp_path)
    line.prepare(share=1)
    assert prover.holds_in_every_reachable_state(tmp_path)
    line.prepare(**{"m_axis_tvalid" if flags == ENDLESS else "s_axis_tlast": "1'b0"})
    assert prover.is_refuted(tmp_path, line.clocks)
    if core == "decoder":
        line.prepare(share=0.25)
        assert prover.is_refuted(tmp_path, line.clocks)


@pytest.mark.parametrize(("core", "flags"), LINES)
def test_a_short_block_does_not_harm_the_next(core, flags, tmp_path):
    line = Line(core, flags, tmp_path)
    line.prepare("UNHARMED")
    if core == "encoder":
        assert prover.holds_for_all_time(tmp_path)
    else:
        assert prover.holds_for(tmp_path, line.clocks, glucose=True)
    line.prepare("UNHARMED", "WITNESS")
    assert prover.is_refuted(tmp_path, line.clocks)
    line.prepare("UNHARMED", s_axis_tlast="1'b0")
    assert prover.is_refuted(tmp_path, line.clocks)


@pytest.mark.parametrize(
    ("core", "flags"),
    [
        ("encoder", "--m 3 --k 3"),
        ("decoder", "--m 3 --n 5 --k 1"),
        ("decoder", "--m 3 --n 5 --k 2 --b 0"),
        ("decoder", "--m 3 --n 5 --k 3"),
    ],
)
def test_the_cores_compute_the_code(core, flags, tmp_path):
    code, top = info(flags), f"rs_{core}"
    parameters = {key.upper(): code[key] for key in ("m", "poly", "n", "k", "b")}
    clocks = 4 + code[core]["latency"] + code["n"]

    def prepare(*macros):
        prover.prepare(tmp_path, "codewords.v", top, parameters, [core.upper(), *macros])

    rtl = generate(flags, tmp_path / "rs.v")
    prepare()
    assert prover.holds_for(tmp_path, clocks)
    prepare("WITNESS")
    assert prover.is_refuted(tmp_path, clocks)
    spoil(rtl, top, m_axis_tdata="good_m_axis_tdata | m_axis_tlast")
    prepare()
    assert prover.is_refuted(tmp_path, clocks)
