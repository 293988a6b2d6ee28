"""The module paths, names and operation ids of a release are still there."""

import importlib
import subprocess
import sys
from types import ModuleType

import pytest

from chalicelib import discovery
from chalicelib.api.http.document import document
from tests.promises.release import recorded
from tests.support.server import ROOT, environment

MODULES = [module for release in recorded("modules.json") for module in release.items()]


def python(program):
    command = [sys.executable, "-c", program]
    return subprocess.check_output(command, cwd=ROOT, env=environment(), text=True).strip()


def test_every_released_name_imports_from_its_released_path():
    # With every submodule loaded, one that hides a released function would show.
    for layer in ("api", "actions", "repos", "domain"):
        discovery.modules(f"chalicelib.{layer}")
    modules = {path: importlib.import_module(path) for path, _ in MODULES}
    lost = [
        f"{path}.{name}"
        for path, names in MODULES
        for name in names
        if isinstance(getattr(modules[path], name, sys), ModuleType)
    ]
    assert lost == []


@pytest.mark.parametrize(
    "statement",
    [
        "from chalicelib.actions.messages import post as found",
        "from chalicelib.actions import messages; found = messages.post",
        "import chalicelib.actions.groups; found = chalicelib.actions.groups.create",
        "from chalicelib.actions.groups import *; found = create",
        "from chalicelib.actions.audit import search as found",
    ],
)
def test_each_form_of_import_gives_the_function_itself(statement):
    same = "getattr(sys.modules[found.__module__], found.__name__) is found"
    assert python(f"import sys; {statement}; print({same})") == "True"


def test_setting_a_name_by_its_released_path_takes_effect_and_can_be_undone(monkeypatch):
    from chalicelib.repos.core import scanning

    before = scanning.EXAMINED_PER_PAGE
    monkeypatch.setattr("chalicelib.repos.directory.EXAMINED_PER_PAGE", 3)
    assert scanning.EXAMINED_PER_PAGE == 3
    monkeypatch.undo()
    assert before == scanning.EXAMINED_PER_PAGE


def test_a_path_or_name_that_never_was_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("chalicelib.actions.nothing")
    assert not hasattr(importlib.import_module("chalicelib.actions.groups"), "nothing")


def test_the_product_itself_never_reads_the_table_of_former_paths():
    program = """
from chalicelib import discovery, former_paths
for layer in ("api", "actions", "repos", "domain", "demo", "cli", "local", "aws"):
    discovery.modules(f"chalicelib.{layer}")
print(former_paths._table.cache_info().misses)
"""
    assert python(program) == "0"


def operation_ids(api):
    return {
        (method, path, operation["operationId"])
        for path, operations in api["paths"].items()
        for method, operation in operations.items()
    }


def test_operation_ids_stay_and_are_unique():
    current = operation_ids(document())
    for api in recorded("openapi.json"):
        assert operation_ids(api) - current == set()
    assert len({id for _, _, id in current}) == len(current)
