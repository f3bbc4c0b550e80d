"""Runs rsgen for FuseSoC, which passes a YAML file and collects the core file written here."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

try:
    import yaml
except ImportError:
    sys.exit(f"The rsgen generator needs PyYAML; run: {sys.executable} -m pip install pyyaml")


# The parameters that take any text, so that rsgen cannot tell when YAML has changed it.
TEXTS = ("name", "config")
TUNING_NOTE = (
    "note: rsgen wrote these cores for any target. For an FPGA, add `lut_inputs: 4` (iCE40, ECP5)"
    " or `lut_inputs: 6` (Xilinx 7 series) to the parameters, which may make them smaller.\n"
)


def refuse(key: object, reason: str) -> NoReturn:
    sys.exit(f"error: the rsgen generator's parameter `{key}` {reason}")


def words(key: str, value: object) -> list[str]:
    """A parameter's value, or each item of its list, as a command line has it."""
    items = value if isinstance(value, list) else [value]
    for item in items:
        if item is None or isinstance(item, (dict, list)):
            refuse(key, "needs a number, a text or a list of them")
        if key in TEXTS and not isinstance(item, str):
            refuse(key, f"must be text, but YAML read it as {item}; put it in quotes")
    return [str(item).lower() if isinstance(item, bool) else str(item) for item in items]


def flags(parameters: dict[object, object], files_root: str) -> list[str]:
    found = []
    for key, value in parameters.items():
        if not isinstance(key, str):
            refuse(key, "is not the name of an option; `rsgen --help` lists them")
        if key == "config":
            found += [f"--config={Path(files_root, file)}" for file in words(key, value)]
        else:
            found.append(f"--{key.replace('_', '-')}={','.join(words(key, value))}")
    return found


def main() -> None:
    request = yaml.safe_load(Path(sys.argv[1]).read_text(encoding="utf-8"))
    parameters = dict(request["parameters"] or {})
    rsgen = shutil.which("rsgen") or sys.exit("The rsgen generator needs rsgen on PATH")
    kinds = {"cores.v": "verilogSource"}
    vhdl = parameters.pop("vhdl", False)
    if vhdl not in (True, False):
        refuse("vhdl", "must be true or false, without quotes")
    if vhdl:
        kinds["cores_pkg.vhd"] = "vhdlSource"

    command = [rsgen, *flags(parameters, request["files_root"])]
    for name in kinds:
        done = subprocess.run([*command, "-o", name], stderr=subprocess.PIPE, text=True)
        # The second run only repeats the warnings, and asks for the file that the first wrote.
        if done.returncode or name == "cores.v":
            sys.stderr.write(done.stderr)
        if done.returncode:
            sys.exit(done.returncode)
    # FuseSoC does not tell a generator its target. The header has the options from every source.
    if "--lut-inputs" not in Path("cores.v").read_text(encoding="utf-8").partition("\n\n")[0]:
        sys.stderr.write(TUNING_NOTE)

    core = {
        "name": request["vlnv"],
        "filesets": {"rtl": {"files": [{name: {"file_type": kinds[name]}} for name in kinds]}},
        "targets": {"default": {"filesets": ["rtl"]}},
    }
    Path("cores.core").write_text(f"CAPI=2:\n{yaml.safe_dump(core)}", encoding="utf-8")


if __name__ == "__main__":
    main()
