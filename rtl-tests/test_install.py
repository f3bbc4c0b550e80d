"""Installation by cargo and by pip, and the library as another crate's dependency."""

import os
import re
import shutil
import sys
import tarfile

import pytest
from harness import ROOT, rsgen, run


def test_a_checkout_for_windows_has_the_same_bytes(tmp_path):
    def checkout(autocrlf):
        folder, git = tmp_path / autocrlf, ("git", "-c", f"core.autocrlf={autocrlf}")
        run(*git, "checkout-index", "--all", f"--prefix={folder}/", cwd=ROOT)
        return {it.relative_to(folder): it.read_bytes() for it in folder.rglob("*") if it.is_file()}

    unix, windows = checkout("false"), checkout("true")
    assert len(unix) > 100 and not [name for name in unix if unix[name] != windows[name]]


@pytest.mark.parametrize("features", ["false", pytest.param("true", marks=pytest.mark.long)])
def test_the_manuals_build_script_works_outside_the_workspace(features, tmp_path):
    page = (ROOT / "docs/integration.md").read_text()
    dependency, script = re.search("```toml\n(.*?)```.*?```rust\n(.*?)```", page, re.S).groups()
    dependency = dependency.replace("../rsgen", str(ROOT)).replace("false", features)
    files = {
        "Cargo.toml": f'[package]\nname = "user"\nedition = "2024"\n{dependency}',
        "build.rs": script,
        "rs.toml": "m = 4\nk = 11\n",
        "src/main.rs": 'fn main() {print!("{}", include_str!(concat!(env!("OUT_DIR"), "/rs.v")))}',
    }
    (tmp_path / "src").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    # With the same versions, profile and folder, much of what the suite has built serves again.
    shutil.copy(ROOT / "Cargo.lock", tmp_path)
    target = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
    done = run("cargo", "run", "--release", "--offline", "--target-dir", target, cwd=tmp_path)
    assert done.stdout == rsgen("--m 4 --k 11").stdout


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
def test_pip_installs_a_checkout_a_git_url_an_sdist_and_a_wheel(building, tmp_path):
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
    run("maturin", "sdist", "--out", wheels, cwd=ROOT)
    install(*wheels.glob("*.tar.gz"), building)
    install(f"git+{ROOT.as_uri()}", building)
