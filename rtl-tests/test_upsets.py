"""What one flipped bit does to a core, with `--self-check` and without."""

from collections import Counter

import pytest
from gate_level import Core
from upsets import Outcome, campaign

CODE = "--m 5 --n 14 --k 8"
# Nothing can check a bit of these once a block's last beats are in them.
LAST_REGISTERS = "u_checker.", "u_output_guard.", "u_skid_buffer."


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


def test_without_the_option_an_upset_can_last_and_pass_as_good():
    upsets = campaign(Core(f"{CODE} --strict-tlast", "decoder"), moments=1)
    lasting = {it.bit.name for it in upsets if it.outcome == Outcome.LASTING}
    assert "u_data_fifo.read_q" in lasting
    assert any(it.bit.is_ram and it.outcome == Outcome.WRONG for it in upsets)


@pytest.mark.parametrize(
    ("flags", "is_idle"),
    [
        (CODE, False),
        (CODE, True),
        (f"{CODE} --lanes 3 --no-stall", False),
        # This code has no solver, and its traffic no errors, so a lost block spoils no other.
        ("--m 6 --n 8 --k 6 --async-reset", False),
        long(f"{CODE} --lanes 3 --no-stall", True),
        long("--m 7 --n 12 --k 6 --interleave 2 --lanes 3", False),
        long("--m 7 --n 12 --k 6 --interleave 4 --lanes 2 --no-stall", False),
        long("--m 7 --n 14 --k 6 --interleave 3 --extend 1 --on-fail passthrough", False),
        long("--m 7 --n 14 --k 6 --lanes 2 --erasures --asic", False),
        # Its check has four of the ten roots.
        long("--m 8 --n 40 --k 30", False),
    ],
)
def test_a_decoder_recovers_and_flags_what_it_spoiled(flags, is_idle):
    upsets = campaign(Core(f"{flags} --self-check", "decoder"), 2, is_idle)
    assert not [it.bit.name for it in upsets if it.outcome == Outcome.LASTING]
    wrong = [it.bit for it in upsets if it.outcome == Outcome.WRONG]
    assert not [bit for bit in wrong if not any(it in bit.name for it in LAST_REGISTERS)]
    assert not [bit for bit in wrong if bit.is_ram]
    # An upset of the stream buffer spoils data that only the checker sees.
    spoiled = [it for it in upsets if "u_data_fifo" in it.bit.name and it.outcome == Outcome.LOST]
    assert is_idle or spoiled
    assert all(it.raised_fault for it in spoiled)


@pytest.mark.parametrize("is_idle", [False, True])
@pytest.mark.parametrize("flags", ["", "--lanes 3 --no-stall", "--interleave 10"])
def test_an_encoder_recovers(flags, is_idle):
    upsets = campaign(Core(f"{CODE} {flags} --self-check", "encoder"), 2, is_idle)
    outcomes = Counter(it.outcome for it in upsets)
    assert outcomes[Outcome.LASTING] == 0
    assert is_idle or outcomes[Outcome.WRONG] > 0, "no upset took effect"
