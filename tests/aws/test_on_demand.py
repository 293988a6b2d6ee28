"""On Lambda, a request imports the module of its route and no other."""

import json
import subprocess
import sys

import pytest

from chalicelib.aws import on_demand
from chalicelib.aws.api import create_api
from tests.support.gateway import body_of, proxied
from tests.support.server import ROOT, environment
from tests.support.site import Site

ANSWER_ONE_REQUEST = """
import json, sys
import app
reply = app.app(json.load(sys.stdin), None)
print(json.dumps([reply["statusCode"], list(sys.modules)]))
"""


def test_a_cold_start_leaves_other_features_and_heavy_libraries_alone(tmp_path):
    (tmp_path / on_demand.HINTS_FILE).write_text(json.dumps(on_demand.hints()))
    output = subprocess.check_output(
        [sys.executable, "-c", ANSWER_ONE_REQUEST],
        input=json.dumps(proxied("GET", "/health", domain="api.team.example")).encode(),
        env=environment(data=tmp_path) | {"LAMBDA_TASK_ROOT": str(tmp_path)},
        cwd=ROOT,
    )
    status, modules = json.loads(output)
    assert status == 200
    assert {"chalicelib.api.chat.messages", "uvicorn", "icalendar", "jinja2"} & set(
        modules
    ) == set()


@pytest.mark.parametrize(
    "hint",
    [None, "chalicelib.api.groups.groups", "chalicelib.api.http.errors", "chalicelib.api.removed"],
)
def test_a_missing_or_stale_hint_changes_no_answer(hint, sqlite_store, tmp_path, monkeypatch):
    if hint:
        (tmp_path / on_demand.HINTS_FILE).write_text(json.dumps({"GET /health": hint}))
    monkeypatch.setenv("LAMBDA_TASK_ROOT", str(tmp_path))
    api = create_api(lambda: Site(sqlite_store, tmp_path).services, None)
    assert (
        body_of(api(proxied("GET", "/health", domain="api.team.example"), None))["status"] == "ok"
    )
