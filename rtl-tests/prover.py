"""Proves the assertions of a checker in `formal` with Yosys and ABC."""

import math
import re
import shutil

from harness import HERE, interface, run

CONTROL = "clk", "rst", "s_axis_tvalid", "s_axis_tready", "m_axis_tvalid", "m_axis_tready"
CONTROL += ("stat_dropped",)
# What a core may lack, and what then stands in its place.
ABSENT = {"s_axis_tready": "s_axis_tready = 1", "stat_dropped": "stat_dropped = 0"}
ABSENT |= {"m_axis_tlast": "out[0] = 0"}
# These are no part of a beat, so they may change in a stall.
APART = ("stat_histogram",)
COUNTS = "stat_corrected", "stat_failed"
# The exit status of `timeout`.
TIMED_OUT = 124


def wrap(folder, module, file="rs.v"):
    """Adds `any_MODULE` to a file: that streaming core, with the same ports for all options.

    Returns the bits of its beats in and out. Counts show only in the beat that ends a block.
    """
    ports = interface(folder / file, module)
    links = [f".{name}({name})" for name in CONTROL if name in ports]
    shown = [f"assign {value};" for name, value in ABSENT.items() if name not in ports]
    bits = {"input": 1, "output": 1}
    ends = "stat_valid" if "stat_valid" in ports else "m_axis_tlast"
    for name, (direction, width, _) in ports.items():
        if name in CONTROL + APART:
            continue
        # tlast is bit 0.
        place = "[0]" if name.endswith("tlast") else f"[{bits[direction]}+:{width}]"
        bits[direction] += width * (place != "[0]")
        links.append(f".{name}({name if direction == 'output' else 'in' + place})")
        if direction == "output":
            value = f"{ends} ? {name} : 0" if name in COUNTS else name
            shown.append(f"wire [{width - 1}:0] {name}; assign out{place} = {value};")
    with (folder / file).open("a") as verilog:
        verilog.write(f"""
            module any_{module} (
                input clk, rst, s_axis_tvalid, m_axis_tready, output s_axis_tready, m_axis_tvalid,
                input [{bits["input"] - 1}:0] in, output [{bits["output"] - 1}:0] out,
                output stat_dropped);
            {" ".join(shown)} {module} core ({", ".join(links)});
            endmodule
        """)
    return {"IN": bits["input"], "OUT": bits["output"]}


def watch_fifos(path, share=1):
    """Puts formal/fifo_watch.v into each FIFO of a file, with the depth that its comment claims.

    A `share` below 1 allows only that part of the depth. A FIFO of one word is a plain register
    with no `pop` to watch, so only the proofs that compare data cover it.
    """

    def watched(module):
        claim, body = module["claim"], module["body"]
        depth = math.ceil(share * int(module["depth"]))
        rewinding = "commit, rewind" if "rewind" in body else "1'b1, 1'b0"
        is_read_at_once = int("at clock" not in body)
        watch = (
            f"fifo_watch #({depth}, {is_read_at_once}) watch (clk, rst, push, pop, {rewinding});"
        )
        return f"{claim}{body}{watch}\n"

    claim = r"FIFO never holds more than (?P<depth>\d+) word"
    fifo = rf"(?P<claim>{claim})(?P<body>.*?)(?=endmodule)"
    text, count = re.subn(fifo, watched, path.read_text(), flags=re.S)
    assert count == len(re.findall(r"input +wire pop\b", text))
    path.write_text(text + (HERE / "formal/fifo_watch.v").read_text())


def prepare(folder, checker, top, parameters, macros=(), files="rs.v", zeroed=False):
    """Writes the checker around the module `top` as check.aig.

    Registers and RAMs start with any values, unless they are `zeroed` or have initial ones.
    """
    shutil.copy(HERE / "formal" / checker, folder)
    defined = " ".join(f"-D{macro}" for macro in [f"CORE={top}", *macros])
    settings = " ".join(f"-set {name} {int(value)}" for name, value in parameters.items())
    script = f"""
        read_verilog -formal {files}
        read_verilog -formal {defined} {checker}
        chparam {settings} check
        hierarchy -top check; proc; setattr -mod -unset keep_hierarchy; flatten
        setattr -unset no_rw_check m:*
        delete -output check/o:*
        memory -nordff; techmap; opt -fast -keepdc; setundef -undriven -anyseq; dffunmap
        {"setundef -init -zero" * zeroed}
        opt -fast -keepdc; dffunmap; setundef -anyseq
        aigmap; opt_clean
        write_aiger -zinit check.aig
    """
    (folder / "check.ys").write_text(script)
    run("yosys", "-q", "check.ys", cwd=folder)


def abc(folder, commands, seconds=2400):
    """ABC is stopped after `seconds`, since some of its engines overrun their own limits."""
    script = f"read check.aig; strash; orpos; {commands}"
    done = run("timeout", seconds, "yosys-abc", "-c", script, cwd=folder, status=None)
    assert done.returncode in (0, TIMED_OUT), done.stdout + done.stderr
    return done.stdout


def holds_for_all_time(folder, seconds=600, abstract=False):
    """An `abstract` proof takes in only the registers that matter, which suits a large core."""
    return "Property proved" in abc(folder, f"scorr; dc2; pdr {'-t ' * abstract}-T {seconds}")


def holds_in_every_reachable_state(folder, seconds=2400):
    """By BDDs, which suit a few interlocked counters far better than PDR does."""
    commands = "scleanup; scorr; dc2; reach -B 2000000 -F 10000"
    return "proved unreachable" in abc(folder, commands, seconds)


def holds_for(folder, clocks, glucose=False):
    """The solver `glucose` is the faster where two cores' data are compared."""
    engine = "scorr; dc2; bmc3 -g" if glucose else "bmc3"
    return f"No output asserted in {clocks} frames" in abc(folder, f"{engine} -F {clocks}")


def is_refuted(folder, clocks):
    return "was asserted in frame" in abc(folder, f"bmc3 -F {clocks}")
