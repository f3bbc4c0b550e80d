"""`cargo install --locked` from a git URL and from the packaged crate."""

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
