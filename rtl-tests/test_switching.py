"""An idle decoder stands still, and with `--asic` so does all that has no work."""

import pytest
from switching import measure


def totals(flags):
    return {column: sum(counts.values()) for column, counts in measure(flags).items()}


@pytest.mark.parametrize("flags", ["--m 5 --n 20 --k 14", "--m 7 --n 14 --k 6 --lanes 2"])
def test_an_idle_decoder_stands_still(flags):
    counts = totals(flags)
    assert counts["idle toggles"] < 0.02 * counts["clean toggles"]


def test_with_asic_a_clean_codeword_is_neither_solved_nor_searched():
    flags = "--m 8 --n 24 --k 16 --lanes 3"
    plain, gated = totals(flags), measure(f"{flags} --asic")

    def within(block, column):
        return sum(count for owner, count in gated[column].items() if block in owner)

    for block in "u_chien_search", "u_forney", "u_cells":
        assert within(block, "clean toggles") < 0.01 * within(block, "t errors toggles"), block
    assert within("u_chien_search", "clean clocked") == 0
    assert within("", "clean clocked") < 0.5 * plain["clean clocked"]
    # A register with a synchronous reset counts as always clocked.
    assert within("", "idle clocked") < 0.1 * plain["idle clocked"]
    assert within("u_chien_search", "idle clocked") == within("u_array", "idle clocked") == 0
    assert within("u_division", "1 error toggles") < 0.4 * within("u_division", "t errors toggles")
