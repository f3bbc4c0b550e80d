"""Reed-Solomon cores in Verilog, and the model that they match bit for bit.

>>> code = Code(m=3, k=3)
>>> code.encode([2, 5, 1])
[2, 5, 1, 6, 6, 2, 1]
>>> code.decode([2, 5, 3, 6, 2, 2, 1])
Decoded(symbols=[2, 5, 1], failed=False, failed_codewords=[], corrected=2)
"""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, SupportsIndex

from . import _native

__all__ = ["Code", "Decoded"]
__version__ = _native.VERSION


@dataclass(frozen=True)
class Decoded:
    """What the decoder makes of one block."""

    symbols: list[int]
    """The message, or the whole block with `keep_parity`. A failed codeword stands as received."""
    failed: bool
    """Whether any codeword of the block could not be corrected."""
    failed_codewords: list[int]
    """Those codewords, numbered from 0 within the block."""
    corrected: int
    """How many symbols changed, parity included."""


class Code:
    """A Reed-Solomon code, with the options of its cores.

    The keywords are the command's options, with `_` for `-`: `Code(preset="kp4", lanes=16)`.
    `None` leaves an option to the preset or the default. A bad option raises `ValueError`.
    """

    def __init__(self, **options: SupportsIndex | str | list[str] | None) -> None:
        self._options = {key: value for key, value in options.items() if value is not None}
        self._spec = _native.Spec([(key, _as_flag(value)) for key, value in self._options.items()])
        self._codecs: dict[int | None, _native.Codec] = {}
        if warning := self._spec.warning():
            warnings.warn(warning, stacklevel=2)

    def encode(self, message: Iterable[SupportsIndex], *, parity: int | None = None) -> list[int]:
        """Encodes one block's message: a list, a numpy array, or bytes with a symbol in each.

        With `variable_parity`, `parity` is the block's value on the port `cfg_parity`.
        A wrong length, or a symbol of more than m bits, raises `ValueError`.
        """
        return self._codec(parity).encode(message)

    def decode(
        self,
        received: Iterable[SupportsIndex],
        erased: Iterable[SupportsIndex] = (),
        *,
        parity: int | None = None,
    ) -> Decoded:
        """Decodes one block. It takes the same kinds of input as `encode`.

        `erased` lists the positions, from 0, of symbols known to be unreliable; it needs the
        option `erasures`. A block that cannot be corrected raises nothing: see `Decoded.failed`.
        """
        symbols, failed, corrected = self._codec(parity).decode(received, erased)
        return Decoded(symbols, bool(failed), failed, corrected)

    def verilog(self) -> str:
        """The Verilog file, the same text as the command writes."""
        return self._spec.verilog()

    def info(self) -> dict[str, Any]:
        """The code and its cores, with their ports and latency, as from `rsgen info --json`."""
        info: dict[str, Any] = json.loads(self._spec.info_json())
        return info

    def _codec(self, parity: int | None) -> _native.Codec:
        if parity not in self._codecs:
            if parity is not None and not 0 <= parity < 1 << 32:
                raise ValueError(f"parity {parity} is out of range; give a value of cfg_parity")
            self._codecs[parity] = self._spec.codec(parity)
        return self._codecs[parity]

    def __repr__(self) -> str:
        return f"Code({', '.join(f'{key}={value!r}' for key, value in self._options.items())})"

    def __reduce__(self) -> tuple[object, ...]:
        """Lets `pickle`, and so `multiprocessing`, make the code again from its options."""
        return _from_options, (self._options,)


def _from_options(options: dict[str, Any]) -> Code:
    return Code(**options)


def _as_flag(value: object) -> str:
    """A value as it is written on the command line."""
    if isinstance(value, (list, tuple)):
        return ",".join(map(str, value))
    # By its text, so that numpy's truth values count too.
    is_truth = not isinstance(value, str) and str(value) in ("True", "False")
    return str(value).lower() if is_truth else str(value)
