"""Decodes RS(255,239) from standard input to standard output in Python, for speed.rs.

The one argument names the decoder: rsgen or reedsolo.
"""

import sys

import reedsolo
import rsgen

N, K = 255, 239


def main() -> None:
    data = sys.stdin.buffer.read()
    blocks = (data[start : start + N] for start in range(0, len(data), N))
    if sys.argv[1] == "rsgen":
        code = rsgen.Code(m=8, k=K)
        messages = (bytes(code.decode(block).symbols) for block in blocks)
    else:
        codec = reedsolo.RSCodec(N - K, fcr=1, prim=0x11D)
        messages = (codec.decode(block)[0] for block in blocks)
    sys.stdout.buffer.write(b"".join(messages))


if __name__ == "__main__":
    main()
