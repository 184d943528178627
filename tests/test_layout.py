"""What import-linter cannot check of the package's layout."""

import ast
import tomllib

import grimp

from cky.support.graphs import cycles
from tests.helpers import ROOT


def folders(top, pattern):
    return {path.parent.relative_to(ROOT / top) for path in (ROOT / top).rglob(pattern)}


def test_the_wheel_lists_every_package():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    found = {".".join(("cky", *folder.parts)) for folder in folders("cky", "*.py")}
    assert set(settings["packages"]) == found | set(settings["package-dir"])


def test_no_module_imports_itself_by_way_of_others():
    graph = grimp.build_graph("cky", cache_dir=None)
    assert cycles(graph.modules, graph.find_modules_directly_imported_by) == []


def test_each_folder_of_tests_mirrors_one_of_the_package():
    extra = folders("tests", "test_*.py") - folders("cky", "*.py")
    assert {folder.name for folder in extra} == {"browser"}


def test_every_limit_is_checked_against_limits_py():
    for path in (ROOT / "cky").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func) == "limits.check":
                limit = ast.unparse(node.args[1])
                assert "limits." in limit or limit.islower(), f"{path}:{node.lineno}"
