"""Proves the assertions of a checker in `formal` with Yosys and ABC."""

import shutil

from harness import HERE, interface, run

CONTROL = "clk", "rst", "s_axis_tvalid", "s_axis_tready", "m_axis_tvalid", "m_axis_tready"
COUNTS = "stat_corrected", "stat_failed"


def wrap(folder, module, file="rs.v"):
    """Adds `any_MODULE` to a file: that streaming core, with the same ports for all options.

    Returns the bits of its beats in and out. Counts show only in the beat that ends a block.
    """
    ports = interface(folder / file, module)
    links, bits, shown = [f".{name}({name})" for name in CONTROL], {"input": 1, "output": 1}, []
    ends = "stat_valid" if "stat_valid" in ports else "m_axis_tlast"
    for name, (direction, width, _) in ports.items():
        if name in CONTROL:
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
                input [{bits["input"] - 1}:0] in, output [{bits["output"] - 1}:0] out);
            {" ".join(shown)} {module} core ({", ".join(links)});
            endmodule
        """)
    return {"IN": bits["input"], "OUT": bits["output"]}


def prepare(folder, checker, top, parameters, macros=(), files="rs.v", zeroed=False):
    """Writes the checker around the module `top` as check.aig.

    Registers and RAMs start with any values, unless they are `zeroed` or have initial ones.
    """
    shutil.copy(HERE / "formal" / checker, folder)
    defined = " ".join(f"-D{macro}" for macro in [f"CORE={top}", *macros])
    settings = " ".join(f"-set {name} {int(value)}" for name, value in parameters.items())
    script = f"""
        read_verilog {files}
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


def abc(folder, commands):
    return run("yosys-abc", "-c", f"read check.aig; strash; orpos; {commands}", cwd=folder).stdout


def holds_for_all_time(folder, seconds=600, abstract=False):
    """An `abstract` proof takes in only the registers that matter, which suits a large core."""
    return "Property proved" in abc(folder, f"scorr; dc2; pdr {'-t ' * abstract}-T {seconds}")


def holds_in_every_reachable_state(folder):
    """By BDDs, which suit a few interlocked counters far better than PDR does."""
    return "proved unreachable" in abc(folder, "scleanup; scorr; dc2; reach -B 2000000 -F 10000")


def holds_for(folder, clocks):
    return f"No output asserted in {clocks} frames" in abc(folder, f"bmc3 -F {clocks}")


def is_refuted(folder, clocks):
    return "was asserted in frame" in abc(folder, f"bmc3 -F {clocks}")
