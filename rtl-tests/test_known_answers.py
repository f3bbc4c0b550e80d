"""Published generators and codewords, through the model and the RTL."""

import random
import tomllib

import pytest
from harness import HERE, info, model, play

ANSWERS = tomllib.loads((HERE / "known_answers.toml").read_text())["answer"]
SIMULATED = [pytest.param(it, marks=[pytest.mark.long] * ("long" in it)) for it in ANSWERS]


def each_of(answers):
    return pytest.mark.parametrize("answer", answers, ids=lambda answer: answer["name"])


def words(answer):
    """The message, its codeword, and that with as many errors as the code corrects."""
    code = info(answer["flags"])
    # A generator is the codeword of the message 1.
    word = answer.get("codeword") or [0] * (code["k"] - 1) + answer["generator"]
    message, damaged, chance = word[: code["k"]], word.copy(), random.Random(1)
    for place in chance.sample(range(code["n"]), code["t"]):
        damaged[place] ^= chance.randrange(1, 2 ** code["m"])
    return message, word, damaged


@each_of(ANSWERS)
def test_the_model_gives_a_known_answer(answer):
    flags, (message, word, damaged) = answer["flags"], words(answer)
    if "generator" in answer:
        assert info(flags)["generator"] == answer["generator"]
    assert model("encode", flags, [message]) == ([word], set())
    assert model("decode", flags, [damaged]) == ([message], set())


@each_of(SIMULATED)
def test_the_rtl_gives_a_known_answer(answer, tmp_path):
    flags, (message, word, damaged) = answer["flags"], words(answer)
    assert play(flags, "encoder", [message], tmp_path)["out"] == [[symbol] for symbol in word]
    assert play(flags, "decoder", [damaged], tmp_path)["out"] == [[symbol] for symbol in message]


@pytest.mark.parametrize(
    ("preset", "name"),
    [
        ("kp4", "IEEE 802.3 RS(544,514)"),
        ("kr4", "IEEE 802.3 RS(528,514)"),
        ("ll-fec", "IEEE 802.3 RS(528,514)"),
        ("ccsds", "CCSDS E=16"),
        ("ccsds-e8", "CCSDS E=8"),
        ("dvb", "G.709 / DVB"),
        ("g709", "G.709 / DVB"),
        ("g975", "G.709 / DVB"),
        ("atsc", "ATSC"),
        ("usb4", "USB4 Gen2/3"),
        ("hdmi-frl", "HDMI 2.1 FRL"),
        ("uwb", "IEEE 802.15.4 UWB"),
    ],
)
def test_a_preset_has_its_published_generator(preset, name):
    (answer,) = (answer for answer in ANSWERS if answer["name"] == f"{name} generator")
    assert info(f"--preset {preset}")["generator"] == answer["generator"]


def test_the_cd_roms_p_code_is_interleaved_86_times(tmp_path):
    """The code was checked against libcdio's sample image."""
    flags, message = "--m 8 --n 26 --k 24 --b 0 --interleave 86", [0] * 2064
    message[1978] = 1
    block = message + [3] + [0] * 85 + [2] + [0] * 85
    assert model("encode", flags, [message]) == ([block], set())
    assert play(flags, "encoder", [message], tmp_path)["out"] == [[symbol] for symbol in block]
    block[1000:1086] = range(1, 87)
    assert play(flags, "decoder", [block], tmp_path)["out"] == [[symbol] for symbol in message]
