"""What CONTRIBUTING.md says of the source."""

import re

from harness import ROOT

GUIDE = (ROOT / "CONTRIBUTING.md").read_text()
LAYERS = re.findall(r"^\| `src/(\w+)", GUIDE, re.M)


def used_layers(text):
    code = re.sub(r"//.*", "", text.split("#[cfg(test)]\nmod tests {")[0])
    paths = re.findall(r"crate::(\{[^;]*\}|\w+)", code)
    return {name for path in paths for name in re.findall(r"(?:^|[{,] *)(\w+)", path)} & set(LAYERS)


def test_each_part_of_the_source_uses_only_those_above_it():
    assert used_layers("use crate::{cli, gf::Field};\nuse crate::rtl::Plan;") == {
        "cli",
        "gf",
        "rtl",
    }
    for file in (ROOT / "src").rglob("*.rs"):
        layer = file.relative_to(ROOT / "src").parts[0].removesuffix(".rs")
        if layer not in ("lib", "main", "python") and not file.name.endswith("tests.rs"):
            assert used_layers(file.read_text()) <= set(LAYERS[: LAYERS.index(layer) + 1]), file


def test_a_template_that_does_not_declare_its_ports_lists_them():
    templates = [
        file for file in ROOT.glob("templates/**/*.v") if "module.end()" in file.read_text()
    ]
    assert len(templates) > 50
    assert not [file for file in templates if not file.read_text().startswith("{#-")]
