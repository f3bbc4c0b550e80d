"""Runs rsgen for FuseSoC, which passes a YAML file and collects the core file written here."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

try:
    import yaml
except ImportError:
    sys.exit(f"The rsgen generator needs PyYAML; run: {sys.executable} -m pip install pyyaml")


def flag(key: str, value: Any) -> str:
    items = value if isinstance(value, list) else [value]
    words = (str(item).lower() if isinstance(item, bool) else str(item) for item in items)
    return f"--{key.replace('_', '-')}={','.join(words)}"


def main() -> None:
    request = yaml.safe_load(Path(sys.argv[1]).read_text(encoding="utf-8"))
    parameters = dict(request["parameters"] or {})
    rsgen = shutil.which("rsgen") or sys.exit("The rsgen generator needs rsgen on PATH")
    if "config" in parameters:
        parameters["config"] = Path(request["files_root"], parameters["config"])
    kinds = {"cores.v": "verilogSource"}
    if parameters.pop("vhdl", False):
        kinds["cores_pkg.vhd"] = "vhdlSource"

    flags = [flag(key, value) for key, value in parameters.items()]
    for name in kinds:
        done = subprocess.run([rsgen, *flags, "-o", name], stderr=subprocess.PIPE, text=True)
        # The second run only repeats the warnings, and asks for the file that the first wrote.
        if done.returncode or name == "cores.v":
            sys.stderr.write(done.stderr)
        if done.returncode:
            sys.exit(done.returncode)

    core = {
        "name": request["vlnv"],
        "filesets": {"rtl": {"files": [{name: {"file_type": kinds[name]}} for name in kinds]}},
        "targets": {"default": {"filesets": ["rtl"]}},
    }
    Path("cores.core").write_text(f"CAPI=2:\n{yaml.safe_dump(core)}", encoding="utf-8")


if __name__ == "__main__":
    main()
