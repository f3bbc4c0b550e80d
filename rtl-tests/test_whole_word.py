"""The whole-word cores: simulated, linted, proved, and with faults that each check must find."""

import pytest
from harness import generate, info, plant, rsgen, run

# Each method, with and without the options that change its template. 40 stages cut every step.
SIMULATED = [
    "--m 3 --k 6 --error-mask --interleave 3 --stages 1",
    "--m 8 --n 10 --k 8 --b 0",
    "--m 8 --n 12 --k 9 --poly 0x187 --basis ccsds-dual --extend 2 --keep-parity --stages 40",
    "--m 5 --k 27 --puncture 1 --on-fail passthrough --stages 40",
    "--m 4 --n 12 --k 8 --pad trailing --interleave 2 --error-mask --stages 2",
    "--m 10 --n 6 --k 1 --on-fail passthrough --stages 40",
    "--m 4 --k 11 --extend 2 --stages 40",
    "--m 2 --n 2 --k 1 --extend 1 --erasures --keep-parity --stages 40",
    "--m 4 --k 12 --extend 2 --erasures --on-fail passthrough --error-mask --stages 40",
    "--m 7 --n 70 --k 68 --extend 1 --stages 40",
    "--m 4 --k 9 --lut-inputs 6 --stages 40",
    "--m 5 --k 26 --lut-inputs 4",
]
PROVED = [
    "--m 8 --n 18 --k 16 --b 0 --on-fail passthrough",
    "--m 5 --k 29 --optimize latency --stages 1",
    "--m 5 --k 29 --b 0 --lut-inputs 6 --stages 5",
    "--m 4 --k 11 --keep-parity --error-mask --stages 3",
    "--m 2 --k 2 --extend 2 --erasures --on-fail passthrough --interleave 2 --stages 2",
]
SHAPES = ["", "--extend 1", "--extend 2", "--puncture 2", "--pad trailing"]
LONG_PROVED = [
    *(f"--m 8 --n {n} --k {n - r}" for n in (18, 255) for r in (1, 2, 3)),
    *(f"--m 4 --k {15 - r}" for r in range(1, 7)),
    *(
        f"--m 3 --n {n} --k {n - r} {shape} {erasures} --keep-parity"
        for shape, n in zip(SHAPES, (7, 8, 9, 5, 6), strict=True)
        for r in range(2, min(n, 6))
        for erasures in ("", "--erasures")
    ),
]


def bundle(flags, folder):
    rsgen(f"bundle --whole-word {flags} -o", folder)
    return folder / "rs.v"


@pytest.mark.parametrize("flags", SIMULATED)
def test_matches_the_model_and_is_clean(flags, tmp_path):
    assert "PASS" in rsgen(f"verify --whole-word {flags} --sim icarus").stdout
    rtl = generate(f"--whole-word {flags}", tmp_path / "rs.v")
    for top in "rs_encoder", "rs_decoder":
        run("verilator", "--lint-only", "-Wall", "--top-module", top, rtl)
    assert "[0:0]" not in rtl.read_text()


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("assign failed = !good;", "assign failed = 1'b0;", "failed is"),
        (".run(enable), .in(clean)", ".run(1'b1), .in(clean)", "rs_decoder, word"),
        ("{parity_at_1, message_at_1}", "{parity, message_at_1}", "codeword is"),
    ],
)
def test_simulation_finds_a_fault(old, new, complaint, tmp_path):
    flags = "--whole-word --m 4 --k 11 --stages 2"
    rtl = generate(flags, tmp_path / "rs.v")
    plant(rtl, old, new)
    done = rsgen(f"verify {flags} --sim icarus --rtl", rtl, status=1)
    assert complaint in done.stdout + done.stderr


@pytest.mark.parametrize(
    "flags", PROVED + [pytest.param(flags, marks=pytest.mark.long) for flags in LONG_PROVED]
)
def test_proof_holds(flags, tmp_path):
    bundle(flags, tmp_path)
    assert run("make", "-sC", tmp_path, "prove").stdout.endswith("PASS\n")


@pytest.mark.parametrize(
    ("flags", "old", "new", "complaint"),
    [
        # Each of the first three shows for one syndrome alone.
        ("--k 11", "= !good;", "= !good && {s3, s2, s1, s0} != 16'h1000;", "out of reach"),
        (
            "--k 11",
            "good = clean || located",
            "good = located",
            "23850 errors are corrected, not 23851",
        ),
        ("--k 11", "{1'b0, two,", "{clean, two,", "corrected is wrong"),
        ("--k 11", "= !good;", "= !good || &message;", "no XOR"),
        ("--k 11", "{parity, message}", "{~parity, message}", "the code's parity"),
        ("--k 11 --stages 1", "= message_at_1 ^", "= message ^", "by 1 clocks"),
        (
            "--n 4 --k 2 --erasures",
            "correctable = !in_erasing && ",
            "correctable = ",
            "more than 2 erasures",
        ),
    ],
)
def test_proof_finds_a_fault(flags, old, new, complaint, tmp_path):
    plant(bundle(f"--m 4 {flags}", tmp_path), old, new)
    assert complaint in run("make", "-sC", tmp_path, "prove", status=2).stderr


def test_the_goal_chooses_between_division_and_comparison():
    flags = "--whole-word --m 8 --n 36 --k 34 --optimize"
    small, fast = (info(f"{flags} {goal}")["decoder"] for goal in ("area", "latency"))
    assert small["method"].startswith("division") and fast["method"].startswith("comparison")
    assert fast["depth"] < small["depth"]


def test_more_registers_make_stages_shallower():
    flags = "--whole-word --m 8 --n 36 --k 32 --stages"
    decoders = [info(f"{flags} {stages}")["decoder"] for stages in (0, 1, 2, 6)]
    assert [decoder["latency"] for decoder in decoders] == [0, 1, 2, 6]
    depths = [decoder["stage_depth"] for decoder in decoders]
    assert depths[0] == decoders[0]["depth"] and depths == sorted(set(depths), reverse=True)


def test_only_a_deep_portable_decoder_names_settings_for_yosys(tmp_path):
    flags = "--whole-word --m 8 --n 36 --k 32"
    rtl = generate(flags, tmp_path / "rs.v")
    assert "abc9.nomfs" in rtl.read_text()
    for cure in "--stages 2", "--lut-inputs 6":
        assert "abc9.nomfs" not in rsgen(f"{flags} {cure}").stdout
