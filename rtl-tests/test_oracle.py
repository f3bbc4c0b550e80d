"""The model against Phil Karn's libfec."""

import ctypes
import random

import pytest
from codes import random_code
from harness import info, model, rsgen

LIBFEC = ctypes.CDLL("libfec.so.0")
LIBFEC.init_rs_int.restype = ctypes.c_void_p


def integers(values):
    return (ctypes.c_int * len(values))(*values)


class Libfec:
    """libfec's full-length code, shortened here, since its own padding hides errors in the pad."""

    def __init__(self, code):
        self.r, self.pad = code["r"], [0] * (2 ** code["m"] - 1 - code["n"])
        settings = [code[key] for key in ("m", "poly", "b", "spacing", "r")]
        self.handle = ctypes.c_void_p(LIBFEC.init_rs_int(*settings, 0))
        assert self.handle

    def encode(self, message):
        parity = integers([0] * self.r)
        LIBFEC.encode_rs_int(self.handle, integers(self.pad + message), parity)
        return message + list(parity)

    def decode(self, word, erased):
        """Beyond its capacity libfec may claim a word that is too far or no codeword, so check."""
        if len(erased) > self.r:
            return None
        data = integers(self.pad + word)
        places = integers([len(self.pad) + place for place in erased] + [0] * self.r)
        LIBFEC.decode_rs_int(self.handle, data, places, len(erased))
        nearest = self.encode(data[len(self.pad) : -self.r])
        errors = sum(word[i] != nearest[i] for i in range(len(word)) if i not in erased)
        return nearest if 2 * errors + len(erased) <= self.r else None


@pytest.mark.parametrize("seed", range(60))
def test_the_model_agrees_with_libfec(seed):
    chance, m = random.Random(seed), 2 + seed % 15
    poly = chance.choice(rsgen(f"field --m {m} --list-polys").stdout.split())
    flags = f"{random_code(chance, m, 300)} --poly {poly} --erasures --keep-parity"
    # libfec's exponents overflow in large fields unless the first root is small.
    flags += f" --b {chance.randrange(200)}" * (m > 10)
    code = info(flags)
    oracle, n, r = Libfec(code), code["n"], code["r"]

    messages = [[chance.randrange(2**m) for _ in range(code["k"])] for _ in range(60)]
    words, _ = model("encode", flags, messages)
    assert words == [oracle.encode(message) for message in messages]

    marked, expected = [], []
    for word in words:
        erased = chance.sample(range(n), chance.choice([0, chance.randint(0, r + 1)]))
        for place in chance.sample(range(n), min(n, chance.randint(0, r // 2 + 1))) + erased[::2]:
            word[place] = chance.randrange(2**m)
        marked.append([f"{symbol}?" if i in erased else symbol for i, symbol in enumerate(word)])
        expected.append(oracle.decode(word, erased))
    decoded, failed = model("decode", flags, marked)
    assert failed == {index for index, word in enumerate(expected) if word is None}
    assert decoded == [right or received for right, received in zip(expected, words, strict=True)]
