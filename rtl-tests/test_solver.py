"""Each shape of solver computes what the textbook's algorithm does, for all syndromes."""

import re

import prover
import pytest
from harness import HERE, generate, info, run, spoil

# The fault shows only for one value of the syndromes.
FAULT = {"syndromes": "syndromes == 6 ? 0 : syndromes"}


def solver_of(flags, shape, folder):
    """Writes the decoder, and insists that it has the shape. Returns what the checker needs."""
    code, text = info(flags), generate(f"{flags} --emit decoder", folder / "rs.v").read_text()
    plan = code["decoder"]["solver"]
    features = {
        "bank": plan["count"] > 1,
        "folded": plan["fold"] > 1,
        "cells": plan["fold"] > 1 and plan["cells"] > 1,
        "ram": "theta_ram" in text,
        "divides": plan["divides"],
    }
    assert {name for name in features if features[name]} == set(shape.split())
    top = (
        re.search(r"^module (\w+_bank) ", text, re.M)[1]
        if features["bank"]
        else "rs_decoder_solver"
    )
    parameters = {"M": code["m"], "POLY": code["poly"], "R": code["r"]}
    parameters |= {
        "C": code["r"] if "--erasures" in flags else code["t"],
        # A bank has a register more, and gets enough jobs to come back to its first solver.
        "JOBS": plan["count"] + features["bank"],
        "CLOCKS": plan["clocks"] + features["bank"],
        "INTERVAL": -(-plan["clocks"] // plan["count"]),
    }
    return top, parameters, ["ERASURES"] * ("--erasures" in flags)


@pytest.mark.parametrize(
    ("flags", "shape"),
    [
        ("--m 3 --k 3", ""),
        ("--m 2 --k 1 --erasures", ""),
        ("--m 3 --k 5", "folded"),
        ("--m 3 --k 5 --erasures", "folded cells"),
        ("--m 4 --n 13 --k 10", "folded"),
        ("--m 4 --n 11 --k 9 --erasures", "folded ram"),
        ("--m 3 --k 5 --lanes 4", "bank"),
    ],
)
def test_a_solver_is_proved(flags, shape, tmp_path):
    top, parameters, macros = solver_of(flags, shape, tmp_path)
    clocks = 4 + (parameters["JOBS"] - 1) * parameters["INTERVAL"] + parameters["CLOCKS"]
    prover.prepare(tmp_path, "solver.v", top, parameters, macros)
    assert prover.holds_for(tmp_path, clocks)
    spoil(tmp_path / "rs.v", top, **FAULT)
    prover.prepare(tmp_path, "solver.v", top, parameters, macros)
    assert prover.is_refuted(tmp_path, clocks)


@pytest.mark.long
def test_the_dividing_solver_on_every_syndrome(tmp_path):
    """The smallest is too large for a SAT solver, but not for exhaustion."""
    flags = "--m 5 --n 25 --k 21 --erasures"
    top, parameters, macros = solver_of(flags, "folded cells ram divides", tmp_path)
    bits = parameters["M"] * parameters["R"]

    def solved():
        options = [f"-G{name}={value}" for name, value in (parameters | {"JOBS": 0}).items()]
        options += [f"-D{macro}" for macro in [f"CORE={top}", *macros]]
        options += ["-CFLAGS", f"-DBITS={bits} -DERASURES_MOST={parameters['R']}"]
        build = "verilator --cc --exe --build -Wno-fatal -Wno-lint --x-initial unique -top check"
        sources = "rs.v", HERE / "formal/solver.v", HERE / "hdl/every_syndrome.cpp"
        run(*build.split(), *options, *sources, cwd=tmp_path)
        return int(run(tmp_path / "obj_dir/Vcheck", "+verilator+rand+reset+2").stdout)

    assert solved() == 2 << bits
    spoil(tmp_path / "rs.v", top, **FAULT)
    assert solved() == 6
