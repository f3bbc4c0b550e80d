"""A check of the checks: Yosys plants faults, and `rsgen verify` must catch them."""

import functools
import math
import shutil

import prover
import pytest
import speculation
from harness import SERIAL, generate, rsgen, run


def is_proved(folder, seconds=60):
    by_pdr = prover.holds_for_all_time(folder, seconds, abstract=True)
    return by_pdr or prover.holds_in_every_reachable_state(folder, math.ceil(seconds / 6))


def test_a_fault_too_rare_for_the_simulation_is_not_proved_harmless(tmp_path):
    core = """
        module {} (input clk, rst, s_valid, m_ready, output ready, valid, input [39:0] in,
                   output reg out);
          reg seen_q;
          assign {{ready, valid}} = 3;
          always @(posedge clk) {{out, seen_q}} <= {{seen_q, {}}};
        endmodule
    """
    cores = core.format("any_core", "in[0]") + core.format("any_mutant", "in[0] || in == 0")
    (tmp_path / "rs.v").write_text(cores)
    prover.prepare(tmp_path, "same_ports.v", "any_core", {"IN": 40, "OUT": 1}, zeroed=True)
    assert speculation.merge_equal_registers(tmp_path) == 2
    assert not is_proved(tmp_path)


@pytest.mark.long
@pytest.mark.parametrize(
    ("core", "faults", "flags"),
    [
        ("encoder", 40, "--m 4 --n 13 --k 8"),
        ("encoder", 40, "--m 3 --k 4 --lanes 3 --interleave 2 --packed --pad trailing --n 6"),
        ("encoder", 40, "--m 3 --k 3 --variable-parity --id-bits 2"),
        ("decoder", 120, "--m 4 --n 13 --k 8"),
        ("decoder", 40, "--m 3 --n 9 --k 5 --extend 2 --lanes 2 --packed --error-mask"),
        ("decoder", 120, "--m 3 --n 6 --k 4 --puncture 1 --variable-length --min-length 4"),
        ("decoder", 40, "--m 2 --k 1 --lanes 3 --interleave 2 --erasures --strict-tlast"),
        ("decoder", 120, "--m 3 --k 4 --lanes 3 --interleave 2 --erasures --strict-tlast"),
        # Solvers with two codewords in their loop, alone and in a bank; and one with a serializer.
        ("decoder", 120, "--m 7 --n 5 --k 1 --erasures"),
        # With one symbol of message, the second lane would never reach the output.
        ("decoder", 120, "--m 5 --n 7 --k 1 --lanes 2 --erasures --keep-parity"),
        ("decoder", 40, "--m 5 --k 27 --lut-inputs 6"),
        ("decoder", 40, f"--m 3 --n 6 --k 2 --erasures {SERIAL}"),
    ],
)
def test_verify_catches_planted_faults(core, faults, flags, tmp_path):
    # With pass-through every output is specified, so any difference is a fault.
    flags, top = f"{flags} --emit {core} --on-fail passthrough", f"rs_{core}"
    generate(flags, tmp_path / "rs.v")

    def yosys(script):
        run("yosys", "-q", "-p", script, cwd=tmp_path)

    def is_caught(mutation):
        yosys(f"read_rtlil flat.il; {mutation}; write_verilog -noattr faulty.v")
        done = rsgen(f"verify {flags} --timeout 20 --rtl", tmp_path / "faulty.v", status=None)
        assert done.returncode in (0, 1), done.stderr
        return done.returncode == 1

    @functools.cache
    def comparison(mutation):
        """A folder with the check that this mutant and the core cannot be told apart."""
        folder = tmp_path / f"fault_{mutations.index(mutation)}"
        folder.mkdir()
        shutil.copy(tmp_path / "rs.v", folder)
        yosys(
            f"read_rtlil flat.il; {mutation}; rename {top} mutant; "
            f"write_verilog -noattr {folder.name}/mutant.v"
        )
        widths = prover.wrap(folder, top)
        prover.wrap(folder, "mutant", "mutant.v")
        prover.prepare(
            folder, "same_ports.v", f"any_{top}", widths, files="rs.v mutant.v", zeroed=True
        )
        speculation.merge_equal_registers(folder)
        return folder

    # Yosys makes a RAM's address X unless it is written, which would spread one word's X to all.
    yosys(
        f"read_verilog rs.v; hierarchy -top {top}; proc; setattr -mod -unset keep_hierarchy; "
        "flatten; opt_expr -mux_undef; memory -nordff; opt_clean -purge; write_rtlil flat.il; "
        f"mutate -list {faults} -seed 1 -o faults.txt"
    )
    assert not is_caught("check")
    mutations = (tmp_path / "faults.txt").read_text().splitlines()
    assert len(mutations) == faults
    survivors = [mutation for mutation in mutations if not is_caught(mutation)]
    caught = faults - len(survivors)
    # A core that the mutations leave mostly alone would pass the rest with nothing shown.
    assert caught >= 0.6 * faults

    def is_enough():
        return caught >= 0.95 * (caught + len(survivors))

    # A survivor counts against the vectors unless it is proved to change nothing. Proofs are slow,
    # so the quick ones come first, and they stop once the share is reached.
    for seconds in 5, 60:
        for mutation in survivors.copy():
            if not is_enough() and is_proved(comparison(mutation), seconds):
                survivors.remove(mutation)
    harmless = faults - caught - len(survivors)
    print(f"{core}: {caught} caught, {harmless} proved harmless, and these:", *survivors, sep="\n")
    assert is_enough()
