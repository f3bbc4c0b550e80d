"""Proves the assertions of a checker in `formal` with Yosys, and reaches its covers with z3."""

import shutil

from harness import HERE, run


def prepare(folder, checker, core, parameters, macros=(), files="rs.v", zeroed=False):
    """Writes the checker around a core of rs.v as check.aig and check.smt2.

    Registers and RAMs start with any values, unless they are `zeroed` or have initial ones.
    """
    shutil.copy(HERE / "formal" / checker, folder)
    macros = [f"CORE=rs_{core}", *macros] + ["DECODER"] * (core == "decoder")
    settings = " ".join(f"-set {name} {value}" for name, value in parameters.items())
    script = f"""
        read_verilog {files}
        read_verilog -formal {" ".join(f"-D{macro}" for macro in macros)} {checker}
        chparam {settings} check
        hierarchy -top check; proc; flatten
        setattr -unset no_rw_check m:*
        memory -nordff; techmap; opt -fast -keepdc; setundef -undriven -anyseq; dffunmap
        {"setundef -init -zero" * zeroed}
        write_smt2 check.smt2
        chformal -cover -remove; opt -fast -keepdc; dffunmap; setundef -anyseq
        aigmap; opt_clean
        write_aiger -zinit check.aig
    """
    (folder / "check.ys").write_text(script)
    run("yosys", "-q", "check.ys", cwd=folder)


def abc(folder, commands):
    return run("yosys-abc", "-c", f"read check.aig; strash; orpos; {commands}", cwd=folder).stdout


def holds_for_all_time(folder, seconds=600):
    return "Property proved" in abc(folder, f"scorr; dc2; pdr -T {seconds}")


def holds_in_every_reachable_state(folder):
    """By BDDs, which suit a few interlocked counters far better than PDR does."""
    return "proved unreachable" in abc(folder, "scleanup; scorr; dc2; reach -B 2000000 -F 10000")


def holds_for(folder, clocks):
    return f"No output asserted in {clocks} frames" in abc(folder, f"bmc3 -F {clocks}")


def is_refuted(folder, clocks):
    return "was asserted in frame" in abc(folder, f"bmc3 -F {clocks}")


def covers_reached(folder, clocks):
    """Fails unless every cover is reached within that many clocks."""
    log = run(
        "yosys-smtbmc", "-s", "z3", "--unroll", "-c", "-t", clocks, "check.smt2", cwd=folder
    ).stdout
    return log.count("Reached cover statement")
