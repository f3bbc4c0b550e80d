"""A check of the checks: Yosys plants faults, and `rsgen verify` must catch them."""

import prover
import pytest
from harness import generate, rsgen, run


@pytest.mark.long
@pytest.mark.parametrize(
    ("core", "faults", "flags"),
    [
        ("encoder", 40, "--m 4 --n 13 --k 8"),
        ("encoder", 40, "--m 3 --k 4 --lanes 3 --interleave 2 --packed --pad trailing --n 6"),
        ("encoder", 40, "--m 3 --k 3 --variable-parity --id-bits 2"),
        ("decoder", 40, "--m 4 --n 13 --k 8"),
        ("decoder", 40, "--m 3 --n 9 --k 5 --extend 2 --lanes 2 --packed --error-mask"),
        ("decoder", 40, "--m 3 --n 6 --k 4 --puncture 1 --variable-length --min-length 4"),
        ("decoder", 40, "--m 2 --k 1 --lanes 3 --interleave 2 --erasures --strict-tlast"),
        ("decoder", 120, "--m 3 --k 4 --lanes 3 --interleave 2 --erasures --strict-tlast"),
        # Solvers with two codewords in their loop, alone and in a bank; and one with a serializer.
        ("decoder", 40, "--m 7 --n 5 --k 1 --erasures"),
        ("decoder", 40, "--m 5 --n 7 --k 1 --lanes 2 --erasures"),
        ("decoder", 40, "--m 5 --k 27 --lut-inputs 6"),
    ],
)
def test_verify_catches_planted_faults(core, faults, flags, tmp_path):
    # With pass-through every output is specified, so any difference is a fault.
    flags, top = f"{flags} --emit {core} --on-fail passthrough", f"rs_{core}"
    generate(flags, tmp_path / "rs.v")

    def yosys(script):
        run("yosys", "-q", "-p", script, cwd=tmp_path)

    def verify(mutation):
        yosys(
            f"read_rtlil flat.il; {mutation}; write_verilog -noattr faulty.v; "
            f"rename {top} mutant; write_verilog -noattr mutant.v"
        )
        return rsgen(f"verify {flags} --timeout 20 --rtl", tmp_path / "faulty.v", status=None)

    # Yosys makes a RAM's address X unless it is written, which would spread one word's X to all.
    yosys(
        f"read_verilog rs.v; hierarchy -top {top}; proc; setattr -mod -unset keep_hierarchy; "
        "flatten; opt_expr -mux_undef; memory -nordff; opt_clean -purge; write_rtlil flat.il; "
        f"mutate -list {faults} -seed 1 -o faults.txt"
    )
    assert verify("check").returncode == 0
    mutations = (tmp_path / "faults.txt").read_text().splitlines()
    assert len(mutations) == faults

    widths = prover.wrap(tmp_path, top)
    caught, survivors = 0, []
    for mutation in mutations:
        done = verify(mutation)
        assert done.returncode in (0, 1), done.stderr
        caught += done.returncode
        if done.returncode == 0:
            # A survivor counts against the vectors unless it is proved to change nothing.
            prover.wrap(tmp_path, "mutant", "mutant.v")
            prover.prepare(
                tmp_path, "same_ports.v", f"any_{top}", widths, files="rs.v mutant.v", zeroed=True
            )
            if not any(
                prover.holds_for_all_time(tmp_path, seconds=60, abstract=abstract)
                for abstract in (True, False)
            ):
                survivors.append(mutation)
    harmless = faults - caught - len(survivors)
    print(
        f"{core}: {caught} caught, {harmless} harmless, {len(survivors)} survive",
        *survivors,
        sep="\n",
    )
    assert caught >= 0.95 * (caught + len(survivors))
