"""The cores in a user's own flow: VHDL, Vivado's block designs and FuseSoC."""

import os
import re

import pytest
from harness import RSGEN, generate, interface, rsgen, run

SHAPES = [
    "--m 5 --k 25 --lanes 3 --variable-length --id-bits 4 --erasures --emit encoder,decoder,lfsr",
    "--m 10 --n 20 --k 16 --lanes 2 --packed --interleave 2 --error-mask --byte-aligned",
    "--m 3 --k 6 --variable-parity --name _odd__name",
]


def components(package):
    """For each component: the direction and width of each port."""
    found = {}
    for name, body in re.findall(r"component \\?(\w+)\\? is(.*?)end component", package, re.S):
        ports = re.findall(r"(\w+) +: (in|out) +std_logic(?:_vector\((\d+) downto 0\))?", body)
        found[name] = [(port, f"{way}put", int(top or 0) + 1) for port, way, top in ports]
    return found


@pytest.mark.parametrize("flags", [*SHAPES, "--m 4 --k 11 --whole-word --stages 1 --erasures"])
def test_the_vhdl_package_declares_the_verilogs_ports(flags, tmp_path):
    rtl, package = generate(flags, tmp_path / "rs.v"), tmp_path / "rs.vhd"
    assert "is a VHDL package" in rsgen(f"{flags} -o", package).stderr
    rsgen(f"{flags} --check -o", package)
    for standard in "93", "08":
        assert not run("ghdl", "-a", f"--std={standard}", package, cwd=tmp_path).stderr
    declared = components(package.read_text())
    assert len(declared) == 2 + ("lfsr" in flags)
    for module, ports in declared.items():
        assert ports == [(name, *port[:2]) for name, port in interface(rtl, module).items()]


def test_the_bundle_holds_that_package(tmp_path):
    rsgen("bundle --m 3 --k 3 --name fec --blocks 2 -o", tmp_path)
    rsgen("--m 3 --k 3 --name fec --check -o", tmp_path / "fec_pkg.vhd")


@pytest.mark.parametrize("flags", SHAPES[:2])
@pytest.mark.parametrize("core", ["encoder", "decoder"])
def test_the_ports_have_vivados_interface_attributes(flags, core, tmp_path):
    ports = interface(generate(flags, tmp_path / "rs.v"), f"rs_{core}")

    def attribute(port, kind):
        return ports[port][2][f"X_INTERFACE_{kind}"].lower()

    for port in filter(re.compile("[sm]_axis_").match, ports):
        bus, signal = port.rsplit("_", 1)
        assert attribute(port, "INFO") == f"xilinx.com:interface:axis:1.0 {bus} {signal}"
    assert attribute("clk", "INFO") == "xilinx.com:signal:clock:1.0 clk clk"
    assert attribute("rst", "INFO") == "xilinx.com:signal:reset:1.0 rst rst"
    assert re.search(
        "associated_busif (s_axis:m_axis|m_axis:s_axis)", attribute("clk", "PARAMETER")
    )
    assert "associated_reset rst" in attribute("clk", "PARAMETER")
    assert "polarity active_high" in attribute("rst", "PARAMETER")


USERS_CORE = """CAPI=2:
name: ::link:0
filesets:
  rtl: {depend: ["::rsgen:0"]}
generate:
  fec:
    generator: rsgen
    parameters: {config: code.toml, k: 9, keep_parity: true, emit: [decoder], vhdl: true}
targets:
  default:
    filesets: [rtl]
    generate: [fec]
    toplevel: fec_decoder
    flow: lint
    flow_options: {tool: verilator, verilator_options: [-Wall]}
"""


def test_fusesoc_runs_rsgen_as_a_generator(tmp_path):
    rsgen("fusesoc -o", tmp_path / "generator")
    (tmp_path / "link.core").write_text(USERS_CORE)
    (tmp_path / "code.toml").write_text('m = 4\nname = "fec"\n')
    command = "fusesoc", "--cores-root", ".", "run", "link"
    env = {"PATH": os.path.dirname(RSGEN) + os.pathsep + os.environ["PATH"]}
    run(*command, cwd=tmp_path, env=env)
    flags = "--m 4 --k 9 --name fec --keep-parity --emit decoder"
    for name in "cores.v", "cores_pkg.vhd":
        rsgen(f"{flags} --check -o", next((tmp_path / "build").rglob(name)))

    (tmp_path / "code.toml").write_text("m = 3\n")
    done = run(*command, cwd=tmp_path, env=env, status=None)
    assert done.returncode and "--k" in done.stdout + done.stderr
