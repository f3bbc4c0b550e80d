"""The cores in a user's own flow: VHDL, Vivado's block designs and FuseSoC."""

import os
import re
import sys

import pytest
from harness import ROOT, RSGEN, generate, interface, plant, rsgen, run, stand_in

SHAPES = [
    "--m 5 --k 25 --lanes 3 --variable-length --id-bits 4 --erasures --emit encoder,decoder,lfsr",
    "--m 10 --n 20 --k 16 --lanes 2 --packed --interleave 2 --error-mask --byte-aligned",
    "--m 4 --k 11 --lanes 2 --no-stall --mark-start --mark-failed --histogram 8",
    "--m 4 --k 11 --lanes 2 --no-stall --packed",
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


@pytest.mark.parametrize("flags", SHAPES[:4])
@pytest.mark.parametrize("core", ["encoder", "decoder"])
def test_the_ports_have_vivados_interface_attributes(flags, core, tmp_path):
    ports = interface(generate(flags, tmp_path / "rs.v"), f"rs_{core}")

    def attribute(port, kind):
        return ports[port][2][f"X_INTERFACE_{kind}"].lower()

    for port in filter(re.compile("[sm]_axis_").match, ports):
        bus, signal = port.rsplit("_", 1)
        assert attribute(port, "INFO") == f"xilinx.com:interface:axis:1.0 {bus} {signal}"
    for port in filter(re.compile("stat_|cfg_").match, ports):
        assert "X_INTERFACE_INFO" not in ports[port][2]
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


def fusesoc(folder, status=0):
    """Runs the core `link` in `folder` afresh, and returns all that was said."""
    rsgen("fusesoc -o", folder / "generator")
    env = {"PATH": os.path.dirname(RSGEN) + os.pathsep + os.environ["PATH"]}
    command = "fusesoc", "--cores-root", ".", "run", "--clean", "link"
    done = run(*command, cwd=folder, env=env, status=status)
    return done.stdout + done.stderr


def test_fusesoc_runs_rsgen_as_a_generator(tmp_path):
    (tmp_path / "link.core").write_text(USERS_CORE)
    (tmp_path / "code.toml").write_text('m = 4\nname = "fec"\n')
    assert "add `lut_inputs: 4`" in fusesoc(tmp_path)
    flags = "--m 4 --k 9 --name fec --keep-parity --emit decoder"
    for name in "cores.v", "cores_pkg.vhd":
        rsgen(f"{flags} --check -o", next((tmp_path / "build").rglob(name)))

    plant(tmp_path / "link.core", "config: code.toml", "config: [code.toml, my board.toml]")
    (tmp_path / "my board.toml").write_text("m = 5\nn = 13\nlut-inputs = 4\n")
    assert "lut_inputs" not in fusesoc(tmp_path)
    flags += " --m 5 --n 13 --lut-inputs 4"
    rsgen(f"{flags} --check -o", next((tmp_path / "build").rglob("cores.v")))


@pytest.mark.parametrize(
    ("parameters", "complaint"),
    [
        ("m: 3, k: 9", "--k 9"),
        ("m: 3, k: 5, name: on", "`name` must be text, but YAML read it as True"),
        ("m: 3, k: 5, name: null", "`name` needs"),
        ("m: 3, k: 5, config: {a: b}", "`config` needs"),
        ("m: 3, k: 5, config: 7", "put it in quotes"),
        ("m: 3, k: 5, vhdl: 'false'", "`vhdl` must be true or false"),
    ],
)
def test_the_generator_names_a_bad_parameter(parameters, complaint, tmp_path):
    core = re.sub(r"parameters: .*", f"parameters: {{{parameters}}}", USERS_CORE)
    (tmp_path / "link.core").write_text(core)
    said = fusesoc(tmp_path, status=1)
    assert complaint in said and "Traceback" not in said


def test_the_generator_names_a_python_that_this_system_has(tmp_path):
    # On Windows, `python3` is missing, or it only offers to install Python.
    env = stand_in(tmp_path, "python3", "exit 49")
    stand_in(tmp_path, "python", f'exec "{sys.executable}" "$@"')
    rsgen("fusesoc -o", tmp_path / "generator", env=env)
    assert "interpreter: python\n" in (tmp_path / "generator/rsgen.core").read_text()
    stand_in(tmp_path, "python", "exit 1")
    assert "PyYAML" in rsgen("fusesoc -o", tmp_path / "generator", env=env).stderr


def test_the_manuals_fusesoc_example_runs_and_needs_its_no_timescale(tmp_path):
    page = (ROOT / "docs/integration.md").read_text()
    (tmp_path / "link.core").write_text(re.search("```yaml\n(.*?)```", page, re.S)[1])
    (tmp_path / "link.v").write_text((ROOT / "rtl-tests/hdl/fusesoc_link.v").read_text())
    fusesoc(tmp_path)
    plant(tmp_path / "link.core", "no_timescale: true", "no_timescale: false")
    assert "TIMESCALEMOD" in fusesoc(tmp_path, status=1)
