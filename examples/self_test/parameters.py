"""Turns the JSON of `rsgen info`, on standard input, into the self-test's parameters."""

import json
import sys

# Options that give the cores other inputs or other beats than the self-test has.
UNSUPPORTED = (
    "erasures keep_parity no_stall whole_word async_reset byte_aligned variable_parity "
    "id_bits histogram"
)


def main() -> None:
    code = json.load(sys.stdin)
    refused = [name.replace("_", "-") for name in UNSUPPORTED.split() if code[name]]
    refused += ["lanes"] * (code["lanes"] > 1) + ["name"] * (code["name"] != "rs")
    refused += ["variable-length"] * code["variable_length"]
    if refused:
        sys.exit(f"the self-test is for plain cores of one lane; turn off --{refused[0]} in CODE")
    decoder = code["decoder"]
    widths = {port["name"]: port["width"] for port in decoder["ports"]}
    parameters = {name.upper(): code[name] for name in ("m", "n", "k", "t", "interleave")}
    parameters |= {
        "COUNT_BITS": widths["stat_corrected"],
        "PERIOD": decoder["clocks_per_block"],
        "PATIENCE": 4 * (decoder["latency"] + decoder["clocks_per_block"]) + 64,
    }
    for name, value in parameters.items():
        print(f"localparam {name} = {value};")


if __name__ == "__main__":
    main()
