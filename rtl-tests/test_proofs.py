"""The proofs that docs/verification.md lists. Each is also shown to fail on a planted fault."""

import prover
import pytest
from harness import generate, info, plant

SKID_FAULT = "refused_q <= shown", "refused_q <= ~shown"
LOST_BEAT_FAULT = "in_valid || !run_q", "in_valid"


def refuted_with(fault, folder, clocks, prepare):
    plant(folder / "rs.v", *fault)
    prepare()
    return prover.is_refuted(folder, clocks)


@pytest.mark.parametrize("core", ["encoder", "decoder"])
@pytest.mark.parametrize(
    "flags",
    [
        "--m 3 --k 3",
        "--m 2 --k 2 --interleave 2",
        "--m 3 --n 5 --k 3 --lanes 2 --erasures --on-fail passthrough",
    ],
)
def test_stream_rules_hold_for_all_time(flags, core, tmp_path):
    code = info(flags)
    message, whole = (-(-code[size] * code["interleave"] // code["lanes"]) for size in "kn")
    parameters = {
        "DATA": code["bits_per_clock"],
        "LANES": code["lanes"],
        "IN_BEATS": whole if core == "decoder" else message,
        "OUT_BEATS": message if core == "decoder" else whole,
        "PATIENCE": code[core]["latency"] + whole,
    }
    macros = ["ERASURES"] * (core == "decoder" and "--erasures" in flags)
    clocks = parameters["PATIENCE"] + 2 * whole + 4

    def prepare(*more):
        prover.prepare(tmp_path, "stream_rules.v", core, parameters, [*macros, *more])

    generate(flags, tmp_path / "rs.v")
    prepare("HOLDING")
    assert prover.holds_for_all_time(tmp_path)
    prepare()
    assert prover.holds_in_every_reachable_state(tmp_path)
    assert prover.covers_reached(tmp_path, clocks) == 3
    assert refuted_with(SKID_FAULT, tmp_path, clocks, lambda: prepare("HOLDING"))
    assert refuted_with(LOST_BEAT_FAULT, tmp_path, clocks, prepare)


@pytest.mark.parametrize(
    ("core", "flags", "fault"),
    [
        ("encoder", "--m 3 --k 3", ("late_data ^ leading", "late_data | leading")),
        ("decoder", "--m 3 --n 5 --k 1", ("received ^ errors", "received | errors")),
        ("decoder", "--m 3 --n 5 --k 2 --b 0", ("received ^ errors", "received | errors")),
    ],
)
def test_the_cores_compute_the_code(core, flags, fault, tmp_path):
    code = info(flags)
    parameters = {key.upper(): code[key] for key in ("m", "poly", "n", "k", "b")}
    clocks = 2 + code[core]["latency"] + code["n"]

    def prepare():
        prover.prepare(tmp_path, "codewords.v", core, parameters)

    generate(flags, tmp_path / "rs.v")
    prepare()
    assert prover.holds_for(tmp_path, clocks)
    assert prover.covers_reached(tmp_path, clocks) == 1
    assert refuted_with(fault, tmp_path, clocks, prepare)
