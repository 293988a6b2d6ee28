"""Every folder stays small enough to take in, and the areas have the same names everywhere."""

from collections import Counter

import pytest

from chalicelib.discovery import AREAS
from tests.support.server import ROOT

MOST_MODULES = 25
NOT_AREAS = {
    "chalicelib/api": {"http"},
    "chalicelib/actions": set(),
    "chalicelib/repos": {"files", "store"},
    "chalicelib/domain": set(),
    "chalicelib/demo": set(),
    "tests/api": set(),
    "tests/browser": set(),
    "tests/permissions/rows": set(),
    "tests/unit": set(),
    "web/src": set(),
}


def modules(folder):
    files = (ROOT / folder).rglob("*")
    return [one for one in files if one.suffix in {".py", ".ts", ".tsx"} and one.stem != "__init__"]


def test_no_folder_holds_too_many_modules():
    tops = ("bench", "chalicelib", "infra", "tests", "web/src")
    sizes = Counter(module.parent for top in tops for module in modules(top))
    assert {folder: size for folder, size in sizes.items() if size > MOST_MODULES} == {}


@pytest.mark.parametrize("layer", NOT_AREAS)
def test_a_layers_folders_are_areas(layer):
    paths = [module.relative_to(ROOT / layer).parts for module in modules(layer)]
    assert {parts[0] for parts in paths if len(parts) > 1} - set(AREAS) == NOT_AREAS[layer]
