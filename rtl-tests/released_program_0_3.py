"""A user's program that touches every public Python item of release 0.3.0.

Never change it to make it run.
"""

import pickle
import warnings

import rsgen
from rsgen import Code, Decoded

assert isinstance(rsgen.__version__, str) and {"Code", "Decoded"} <= set(rsgen.__all__)

code = Code(m=3, k=3, n=None, erasures=True, emit=["encoder", "decoder"], name="outer")
assert code.encode([2, 5, 1]) == code.encode(message=b"\2\5\1") == [2, 5, 1, 6, 6, 2, 1]

result = code.decode(received=(2, 0, 0, 6, 6, 2, 7), erased=[1, 2])
assert result == Decoded(symbols=[2, 5, 1], failed=False, failed_codewords=[], corrected=3)
result = code.decode(bytes([1, 1, 1, 0, 0, 0, 1]))
assert result.failed is True
assert (result.symbols, result.failed_codewords, result.corrected) == ([1, 1, 1], [0], 0)

assert "module outer_decoder (" in code.verilog()
assert code.info()["generator"] == [1, 3, 1, 2, 3]
assert code.info()["decoder"]["ports"][0] == {"name": "clk", "direction": "input", "width": 1}

varied = Code(m=3, k=3, variable_parity=True)
assert varied.encode([0, 0, 0, 0, 1], parity=2) == [0, 0, 0, 0, 1, 6, 3]
assert varied.decode([0, 5, 0, 0, 1, 6, 3], (), parity=2).symbols == [0, 0, 0, 0, 1]

# `Code(m=3, k=3)`, as that release pickled it.
STORED = b"crsgen\n_from_options\np0\n((dp1\nVm\np2\nI3\nsVk\np3\nI3\nstp4\nRp5\n."
for copy in pickle.loads(STORED), pickle.loads(pickle.dumps(code)):
    assert copy.encode([3, 0, 2]) == [3, 0, 2, 7, 1, 5, 4]

with warnings.catch_warnings(record=True) as caught:
    Code(preset="dvb", b=1)
assert [warning.category for warning in caught] == [UserWarning]

for call, kind in [
    (lambda: Code(m=3, k=9), ValueError),
    (lambda: code.encode([1, 2]), ValueError),
    (lambda: code.encode([1, 2, 8]), ValueError),
    (lambda: code.encode([1, 2, 0.5]), TypeError),
]:
    try:
        call()
    except kind:
        continue
    raise AssertionError(f"no {kind.__name__}")

print("PASS")
