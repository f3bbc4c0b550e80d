"""Every shape that rsgen accepts elaborates without a warning.

Simulation is too dear to find the rare shape whose widths go wrong, so these are only compiled.
"""

import random

import pytest
from codes import OPTIONS, allowed, with_options
from harness import plant, play, rsgen, run

# The options whose widths depend most on one another.
RESHAPING = ["lanes", "packed", "byte-aligned", "interleave", "no-stall"]
SHAPES_IN_A_BATCH = 45
ONCE_BROKEN = [
    "--m 16 --n 5 --k 3 --lanes 2 --byte-aligned",
    "--m 3 --k 4 --packed --lanes 2",
    "--m 7 --k 120 --packed --lanes 2",
    "--m 7 --k 120 --packed --lanes 4",
]


def shapes(seed):
    """Half of them go through every m. The others are tiny, which is where ranges run out."""
    chance = random.Random(seed)
    sizes = [*range(2, 17), *[2, 3, 4] * 5]
    for index in range(SHAPES_IN_A_BATCH):
        options = set()
        for option in chance.sample(RESHAPING, 3) + chance.sample(OPTIONS, chance.randint(0, 5)):
            if allowed(options | {option}) and chance.random() < 0.8:
                options.add(option)
        yield with_options(chance, options, [sizes[(seed * SHAPES_IN_A_BATCH + index) % 30]])


def write(all_flags, path):
    """One design with the cores of all these options. Each file's header says which it has."""
    cores = (rsgen(f"{flags} --name shape{index}").stdout for index, flags in enumerate(all_flags))
    path.write_text("".join(cores))
    return path


def icarus_warnings(rtl):
    done = run("iverilog", "-g2001", "-Wall", "-t", "null", rtl, status=None)
    return done.stdout + done.stderr


def verilator_warnings(rtl):
    return run("verilator", "--lint-only", "-Wall", "-Wno-MULTITOP", rtl, status=None).stderr


@pytest.mark.parametrize("seed", range(8))
def test_hundreds_of_shapes(seed, tmp_path):
    assert not icarus_warnings(write(shapes(seed), tmp_path / "shapes.v"))


@pytest.mark.long
@pytest.mark.parametrize("seed", range(8, 128))
def test_thousands_of_shapes(seed, tmp_path):
    rtl = write(shapes(seed), tmp_path / "shapes.v")
    assert not icarus_warnings(rtl)
    if seed % 4 == 0:
        assert not verilator_warnings(rtl)


def test_corners_of_byte_alignment_and_packing(tmp_path):
    rtl = write(ONCE_BROKEN, tmp_path / "shapes.v")
    assert not icarus_warnings(rtl) + verilator_warnings(rtl)
    plant(rtl, ".clk(clk)", ".clk({clk, clk})")
    assert icarus_warnings(rtl) and verilator_warnings(rtl)


def test_tkeep_has_a_bit_for_each_byte_of_a_16_bit_symbol(tmp_path):
    seen = play(ONCE_BROKEN[0], "encoder", [[1, 2, 3]], tmp_path)
    assert seen["framing"] == [[0b1111, 0], [0b1111, 0], [0b0011, 1]]
