"""The link of examples/ccsds sends published frames, and receives as docs/ccsds-link.md says."""

import shutil
import tomllib

import pytest
from harness import HERE, ROOT, RSGEN, model, run

SYNC_WORD = bytes.fromhex("1acffc1d")
# The table ccsds_pn of github:SatDump/SatDump src-core/common/codings/randomization.cpp (561493a).
RANDOMISER = bytes.fromhex(
    "ff480ec09a0d70bc8e2c93ada7b746ce5a977dcc32a2bf3e0a10f18894cdeab1"
    "fe901d81341ae1791c59275b4f6e8d9cb52efb9865457e7c1421e311299bd563"
    "fd203b026835c2f238b24eb69edd1b396a5df730ca8afcf82843c6225337aac7"
    "fa407604d06b85e471649d6d3dba3672d4bbee619515f9f050878c44a66f558f"
    "f480ec09a0d70bc8e2c93ada7b746ce5a977dcc32a2bf3e0a10f18894cdeab1f"
    "e901d81341ae1791c59275b4f6e8d9cb52efb9865457e7c1421e311299bd563f"
    "d203b026835c2f238b24eb69edd1b396a5df730ca8afcf82843c6225337aac7f"
    "a407604d06b85e471649d6d3dba3672d4bbee619515f9f050878c44a66f558"
)
ANSWERS = tomllib.loads((HERE / "known_answers.toml").read_text())["answer"]
CODEWORD = next(it["codeword"] for it in ANSWERS if it["name"].startswith("SPUTNIX USP long"))
MESSAGE = CODEWORD[:223]


def make(folder, *words):
    """Runs a target in a fresh copy of the example."""
    products = shutil.ignore_patterns("rs.v", "bench.vvp", "line.hex")
    shutil.copytree(ROOT / "examples/ccsds", folder, ignore=products, dirs_exist_ok=True)
    return run("make", "-s", f"RSGEN={RSGEN}", *words, cwd=folder)


def frame(codeword):
    return SYNC_WORD + bytes(a ^ b for a, b in zip(codeword, RANDOMISER, strict=True))


def test_the_link_sends_a_published_codeword_and_survives_the_channel(tmp_path):
    (tmp_path / "message.hex").write_text(bytes(MESSAGE).hex("\n"))
    report = make(tmp_path, "PLUSARGS=+message=message.hex").stdout

    first, *later = map(bytes.fromhex, (tmp_path / "line.hex").read_text().split())
    assert first == frame(CODEWORD)
    messages = [[byte ^ number for byte in MESSAGE] for number in range(1, 21)]
    assert later == [frame(word) for word in model("encode", "--preset ccsds", messages)[0]]

    page = (ROOT / "docs/ccsds-link.md").read_text()
    assert report == page.split("$ make -s -C examples/ccsds\n")[1].split("```")[0]


def test_the_glue_passes_lint(tmp_path):
    assert make(tmp_path, "lint").stderr == ""


@pytest.mark.parametrize("word", [list(RANDOMISER), [0xFF] * 255], ids=["randomiser", "ones"])
def test_the_words_that_hide_a_slip_or_an_inversion_are_codewords(word):
    assert model("encode", "--preset ccsds", [word[:223]])[0] == [word]
