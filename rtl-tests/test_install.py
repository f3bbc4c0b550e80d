"""Installation by cargo and by pip."""

import sys
import tarfile

import pytest
from harness import ROOT, run


def git_source(folder):
    return ["--git", ROOT.as_uri()]


def crate_source(folder):
    run(
        "cargo",
        "package",
        "--locked",
        "--allow-dirty",
        "--no-verify",
        "--target-dir",
        folder,
        cwd=ROOT,
    )
    (crate,) = (folder / "package").glob("*.crate")
    with tarfile.open(crate) as archive:
        archive.extractall(folder)
    return ["--path", folder / crate.stem]


@pytest.mark.long
@pytest.mark.parametrize("source", [git_source, crate_source])
def test_the_installed_binary_verifies_from_any_folder(source, tmp_path):
    run("cargo", "install", "--locked", "--debug", "--root", tmp_path, *source(tmp_path))
    assert "PASS" in run(tmp_path / "bin/rsgen", "verify", "--preset", "gbt", cwd="/").stdout


@pytest.fixture(scope="module")
def building(tmp_path_factory):
    """An environment in which maturin builds quickly, and only once."""
    target = tmp_path_factory.getbasetemp() / "maturin"
    return {"CARGO_TARGET_DIR": str(target), "MATURIN_PEP517_ARGS": "--profile dev"}


@pytest.mark.long
def test_pip_installs_a_checkout_a_git_url_and_a_wheel(building, tmp_path):
    venv, wheels = tmp_path / "venv", tmp_path / "wheels"
    run(sys.executable, "-m", "venv", venv)
    pip, without_rust = venv / "bin/pip", {"PATH": f"{venv}/bin:/usr/bin:/bin"}
    assert not run("sh", "-c", "command -v cargo rustc", env=without_rust, status=None).stdout

    def install(source, env):
        run(pip, "install", "--no-cache-dir", source, cwd=tmp_path, env=env)
        done = run("sh", "-c", "rsgen verify --m 3 --k 5 --whole-word", cwd="/", env=without_rust)
        assert "PASS" in done.stdout
        script = "import rsgen; print(rsgen.Code(m=3, k=3).encode([2, 5, 1]))"
        assert "6, 6, 2, 1" in run(venv / "bin/python", "-c", script, cwd="/").stdout
        run(pip, "uninstall", "--yes", "rsgen-rtl")
        assert not (venv / "bin/rsgen").exists()

    install(ROOT, building)
    run(pip, "wheel", "--no-cache-dir", "--wheel-dir", wheels, ROOT, env=building)
    install(*wheels.glob("*-cp38-abi3-*.whl"), without_rust)
    install(f"git+{ROOT.as_uri()}", building)
