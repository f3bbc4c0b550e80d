"""Runs rsgen and the tools. A tool that is missing raises, so its tests fail."""

import itertools
import json
import os
import re
import shlex
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
RSGEN = os.environ.get("RSGEN", str(ROOT / "target/release/rsgen"))
# A pace that is slow enough for the serial decoder of any small code.
SERIAL = "--clocks-per-block 1000000"


def run(*command, cwd=None, stdin="", status=0, env=None):
    """`status` is the exit status to insist on, or None for any."""
    done = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        input=stdin,
        capture_output=True,
        text=isinstance(stdin, str),
        env=env and os.environ | env,
        timeout=3000,
    )
    assert status in (None, done.returncode), (
        f"{command}\n{done.stdout[-3000:]}{done.stderr[-3000:]}"
    )
    return done


def rsgen(words, *paths, **options):
    return run(RSGEN, *shlex.split(words), *paths, **options)


def info(flags):
    return json.loads(rsgen(f"info --json {flags}").stdout)


def is_serial(code):
    return code["decoder"].get("method") == "serial"


def generate(flags, path):
    rsgen(f"{flags} -o", path)
    return path


def lint(flags, folder, verilators=("verilator",)):
    """Insists that no Verilator warns of anything in any core."""
    rtl, name = generate(flags, folder / "rs.v"), info(flags)["name"]
    tops = re.findall(rf"^module ({name}_(?:encoder|decoder|lfsr)) ", rtl.read_text(), re.M)
    assert tops
    for verilator, top in itertools.product(verilators, tops):
        assert not run(verilator, "--lint-only", "-Wall", "--top-module", top, rtl).stderr


def solver_features(code, text):
    """The words that describe a decoder's solver, from its `info` and its Verilog."""
    plan = code["decoder"]["solver"]
    features = {
        "bank": plan["count"] > 1,
        "folded": plan["fold"] > 1,
        "cells": plan["fold"] > 1 and plan["cells"] > 1,
        "ram": plan["fold"] > 1 and "u_theta_ram" in text,
        "serializer": "_syndrome_serializer " in text,
        "divides": plan["divides"],
        "pipelined": plan["pipelined"],
    }
    return {name for name in features if features[name]}


def stand_in(folder, name, script):
    """Writes a shell script in a tool's place. Returns an environment that has no other tool."""
    (folder / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / name).chmod(0o755)
    return {"PATH": str(folder)}


def plant(path, old, new):
    """Puts a fault into a file, and insists that there was a place for it."""
    text = path.read_text()
    assert old in text, f"{path.name} no longer holds {old!r}"
    path.write_text(text.replace(old, new))


def interface(path, module):
    """Each port of a module as Yosys reads it: its direction, its width and its attributes."""
    script = f'read_verilog -lib "{path}"; write_json'
    found = json.loads(run("yosys", "-q", "-p", script).stdout)["modules"][module]
    return {
        name: (port["direction"], len(port["bits"]), found["netnames"][name]["attributes"])
        for name, port in found["ports"].items()
    }


def spoil(path, module, extra="", **faults):
    """Wraps a core so that some ports carry an expression, without knowing its insides.

    An output's true value is `good_PORT`. `extra` is further Verilog for the wrapper.
    """
    ports = interface(path, module)
    assert set(faults) <= set(ports)
    lines, links = [f"module {module} ({', '.join(ports)});"], []
    for name, (direction, width, _) in ports.items():
        lines.append(f"{direction} wire [{width - 1}:0] {name};")
        lines += [f"wire [{width - 1}:0] good_{name};"] * (direction == "output")
    lines.append(extra)
    for name, (direction, _, _) in ports.items():
        if direction == "input":
            links.append(f".{name}({faults.get(name, name)})")
        else:
            links.append(f".{name}(good_{name})")
            lines.append(f"assign {name} = {faults.get(name, f'good_{name}')};")
    lines.append(f"unspoiled_{module} core ({', '.join(links)});\nendmodule\n")
    # A parameter list may follow the name. Its defaults are what the ports were measured with.
    plant(path, f"module {module} ", f"module unspoiled_{module} ")
    path.write_text(path.read_text() + "\n".join(lines))


def as_text(blocks):
    return "".join(" ".join(map(str, block)) + "\n" for block in blocks)


def model(command, flags, blocks):
    """The model's result for each block, and the numbers, from 0, of those that failed."""
    done = rsgen(f"{command} {flags}", stdin=as_text(blocks), status=None)
    failed = failed_blocks(done.stderr)
    assert done.returncode == bool(failed), done.stderr
    return [[int(word) for word in line.split()] for line in done.stdout.splitlines()], failed


def failed_blocks(messages):
    lines = (line for line in messages.splitlines() if " failed: " in line)
    return {int(line.split()[1]) - 1 for line in lines}


def play(flags, core, blocks, folder, probe=False):
    """Sends blocks through one core in Icarus. A symbol with a `?` is erased.

    Returns what hdl/player.v printed: lists of numbers, under the first word of their lines.
    """
    code = info(flags)
    m, lanes = code["m"], code["lanes"]
    beats = []
    for block in blocks:
        for start in range(0, len(block), lanes):
            beat = 0
            for lane, symbol in enumerate(map(str, block[start : start + lanes])):
                beat |= int(symbol.rstrip("?")) << lane * m | ("?" in symbol) << lanes * m + lane
            beats.append(f"{beat:x}\n")
    (folder / "beats.hex").write_text("".join(beats))
    clocks = (len(blocks) + 1) * code[core]["clocks_per_block"] + code[core]["latency"] + 4
    macros = [f"CORE=rs_{core}", f"M={m}", f"LANES={lanes}", f"BEATS={len(beats)}"]
    macros += [f"CLOCKS={clocks}"] + ["PROBE"] * probe + ["KEEP"] * (lanes > 1)
    macros += ["ERASURES"] * (core == "decoder" and "--erasures" in flags)
    solver = code["decoder"]["solver"]
    if probe and solver["count"] == 1:
        folding = "FOLDED" if solver["fold"] > 1 else "UNFOLDED"
        macros.append("PIPELINED" if solver["pipelined"] else folding)
    sources = HERE / "hdl/player.v", generate(flags, folder / "rs.v")
    run("iverilog", "-s", "player", *(f"-D{macro}" for macro in macros), *sources, cwd=folder)
    printed = {}
    for line in run("vvp", "-n", "a.out", cwd=folder).stdout.splitlines():
        printed.setdefault(line.split()[0], []).append([int(word, 16) for word in line.split()[1:]])
    return printed


def unpack(word, bits, count):
    return [word >> index * bits & (1 << bits) - 1 for index in range(count)]
