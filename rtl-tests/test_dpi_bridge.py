"""The DPI model bears with what a simulator does around it: its signals and its environment."""

import sys

import pytest
from harness import HERE, ROOT, RSGEN, as_text, model, run, stand_in


@pytest.fixture(scope="module")
def simulate(tmp_path_factory):
    """Runs the stand-in for a simulator, and insists on the model's answers."""
    simulator = tmp_path_factory.mktemp("dpi") / "simulator"
    run("cc", "-I", ROOT / "templates/dpi", HERE / "hdl/signalled_simulator.c", "-o", simulator)
    messages = [range(block, block + 4063) for block in range(20)]
    wanted = as_text(model("encode", "--m 12 --k 4063", messages)[0])

    def simulate(signals, **env):
        assert run(simulator, signals, env=env).stdout == wanted

    return simulate


@pytest.mark.parametrize("signals", ["timer", "ctrl-c"])
def test_the_model_answers_in_spite_of(signals, simulate):
    simulate(signals, RSGEN=RSGEN)


def test_the_model_from_pip_starts_under_vivados_python_home(simulate, tmp_path):
    stand_in(tmp_path, "rsgen", f'exec "{sys.executable}" -m rsgen "$@"')
    (tmp_path / "rsgen.py").write_text("raise SystemExit('found through PYTHONPATH')")
    folder = str(tmp_path)
    simulate("timer", RSGEN=f"{folder}/rsgen", PYTHONHOME=folder, PYTHONPATH=folder)
