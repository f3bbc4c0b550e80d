"""Each shape of solver computes what the textbook's algorithm does."""

import json
import re

import prover
import pytest
from harness import HERE, generate, info, run, solver_features, spoil

# The fault shows only for one value of the syndromes.
FAULT = "in_syndromes == 6"


def solver_of(flags, shape, folder):
    """Writes the decoder, and insists that it has the shape. Returns what the checker needs."""
    code, text = info(flags), generate(f"{flags} --emit decoder", folder / "rs.v").read_text()
    plan, is_bank = code["decoder"]["solver"], "bank" in shape
    assert solver_features(code, text) == set(shape.split())
    top = "rs_decoder_solver" + "_bank" * is_bank
    latency = re.search(rf"^module {top} .*?out_valid,  // at clock (\d+)", text, re.M | re.S)[1]
    parameters = {"M": code["m"], "POLY": code["poly"], "R": code["r"]}
    parameters |= {
        "C": code["r"] if "--erasures" in flags else code["t"],
        # A bank gets enough jobs to come back to its first solver.
        "JOBS": plan["count"] + is_bank,
        "CLOCKS": int(latency),
        "INTERVAL": -(-plan["clocks"] // plan["count"]),
        "HELD": plan["fold"] * ("serializer" in shape),
    }
    return top, parameters, ["ERASURES"] * ("--erasures" in flags)


@pytest.mark.parametrize(
    ("flags", "shape"),
    [
        ("--m 3 --k 3", ""),
        ("--m 2 --k 1 --erasures", ""),
        ("--m 3 --k 6 --erasures", "folded"),
        ("--m 3 --k 5 --erasures", "folded cells"),
        ("--m 3 --k 3 --clocks-per-block 22", "folded cells"),
        ("--m 4 --n 11 --k 9 --erasures", "folded ram"),
        ("--m 3 --k 3 --lanes 2", "bank folded cells"),
    ],
)
def test_a_solver_is_proved(flags, shape, tmp_path):
    top, parameters, macros = solver_of(flags, shape, tmp_path)
    clocks = 4 + (parameters["JOBS"] - 1) * parameters["INTERVAL"] + parameters["CLOCKS"]
    prover.prepare(tmp_path, "solver.v", top, parameters, macros)
    assert prover.holds_for(tmp_path, clocks)
    spoil(tmp_path / "rs.v", top, in_syndromes=f"{FAULT} ? 0 : in_syndromes")
    prover.prepare(tmp_path, "solver.v", top, parameters, macros)
    assert prover.is_refuted(tmp_path, clocks)


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


PIPELINED = "divides pipelined"


@pytest.mark.parametrize(
    ("flags", "shape", "bits"),
    [
        ("--m 7 --n 5 --k 1 --erasures", PIPELINED, 8),
        # The smallest code of each shape, with every syndrome.
        long("--m 5 --n 25 --k 21 --erasures", "folded cells ram divides", 20),
        long("--m 5 --k 27 --lut-inputs 6", "folded ram serializer", 20),
        long("--m 9 --n 4 --k 1 --erasures", PIPELINED, 27),
        # These have too many syndromes. With an even m of 8 or more the cells halve their symbols.
        long("--m 5 --k 25 --lut-inputs 6", "folded cells ram serializer divides", 16),
        long("--m 10 --n 5 --k 1", PIPELINED, 16),
        long("--m 8 --n 7 --k 1 --erasures", PIPELINED, 16),
        long("--m 7 --n 7 --k 1 --lanes 2", f"{PIPELINED} bank", 16),
        long("--m 7 --n 7 --k 1 --lanes 7", f"{PIPELINED} bank", 16),
    ],
)
def test_a_solver_too_large_to_prove_is_simulated(flags, shape, bits, tmp_path):
    """The syndromes count through their lowest `bits`, and then are drawn at random."""
    top, parameters, macros = solver_of(flags, shape, tmp_path)
    spoil(
        tmp_path / "rs.v",
        top,
        'reg is_faulty; initial is_faulty = $test$plusargs("fault");',
        in_syndromes=f"is_faulty && {FAULT} ? 0 : in_syndromes",
    )
    options = [f"-G{name}={value}" for name, value in (parameters | {"JOBS": 0}).items()]
    options += [f"-D{macro}" for macro in [f"CORE={top}", *macros]]
    sizes = "-DSYMBOL_BITS={M} -DSYNDROMES={R} -DINTERVAL={INTERVAL}".format(**parameters)
    options += ["-CFLAGS", sizes, "-MAKEFLAGS", f"OPT_GLOBAL=-O0 OPT_FAST=-O{int(bits > 8)}"]
    build = "verilator --cc --exe --build -Wno-fatal -Wno-lint --x-initial unique -top check"
    sources = "rs.v", HERE / "formal/solver.v", HERE / "hdl/every_syndrome.cpp"
    run(*build.split(), *options, *sources, cwd=tmp_path)

    drawn = 2**18 if bits > 8 else 2**12
    jobs = 2**bits, 2 ** min(bits, 20) * bool(macros), drawn

    def simulate(*switches):
        done = run(tmp_path / "obj_dir/Vcheck", *jobs, "+verilator+rand+reset+2", *switches)
        return json.loads(done.stdout)

    seen = simulate()
    assert seen.pop("right") == sum(jobs)
    assert min(seen.values()) > 100, seen
    assert simulate("+fault")["right"] == 6
