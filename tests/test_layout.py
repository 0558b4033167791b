"""The package's own rules: imports run one way, and what is public is documented."""

import ast
import inspect
import re

import pytest

import ctlearn as ct
from tests.support import ROOT

# A module may import from its own entry, and from entries on earlier lines.
LAYERS = [
    "_axes _extras _results tables",
    "independence weighted_chi2",
    "maps multivariate responses",
    "datasets plot reading",
    "exercises explorer notebook published report site",
    "forms",
    "cli",
    "__init__ __main__",
]
LEVEL = {name: k for k, line in enumerate(LAYERS) for name in line.split()}
PUBLIC = {
    name: getattr(module, name)
    for module in (ct, ct.plot, ct.datasets, ct.published)
    for name in module.__all__
    if not inspect.ismodule(getattr(module, name))
}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "ctlearn":
            for alias in node.names:
                yield f"{node.module}.{alias.name}".split(".")[1]


def test_imports_run_one_way():
    package = ROOT / "ctlearn"
    for path in package.rglob("*.py"):
        own = path.relative_to(package).parts[0].removesuffix(".py")
        for other in set(imported(path)) - {own}:
            assert LEVEL.get(other, len(LAYERS)) < LEVEL[own], f"{path} imports {other}"


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_is_in_the_reference_and_a_function_has_an_example(name):
    assert re.search(rf":: {name}\b", (ROOT / "book/api.md").read_text())
    assert not inspect.isfunction(PUBLIC[name]) or "Examples\n" in PUBLIC[name].__doc__
