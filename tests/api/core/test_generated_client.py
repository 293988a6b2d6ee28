"""The document as a third party uses it: through a client from openapi-python-client."""

import importlib
import json
import re
import subprocess
import sys

import httpx
import pytest

from chalicelib.api.http.document import document
from chalicelib.api.http.schemas import reached
from tests.support.rooms import Lab, times


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    """Imports a module of the client. `report` is what the generator printed."""
    folder = tmp_path_factory.mktemp("client")
    (folder / "openapi.json").write_text(json.dumps(document()))
    (folder / "config.json").write_text('{"post_hooks": []}')
    options = "--path openapi.json --config config.json --meta none --output-path generated"
    command = [sys.executable, "-m", "openapi_python_client", "generate", *options.split()]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)

    def module(name):
        return importlib.import_module(f"generated.{name}")

    module.report = run.stdout + run.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield module


@pytest.fixture
def store(sqlite_store):
    return sqlite_store


@pytest.fixture
def call(generated, site):
    """Calls the client's function for a route, as someone."""

    def call(person, route, **arguments):
        def forward(request):
            target = request.url.raw_path.decode().removeprefix("/api")
            answer = person.send(request.method, target, body=request.read())
            return httpx.Response(answer.status, headers=answer.headers, content=answer.content)

        method, path = route.split()
        operation = document()["paths"][path][method.lower()]
        tag = re.sub(r"\W+", "_", operation["tags"][0].lower())
        client = generated("client").Client(
            "http://team.example/api", httpx_args={"transport": httpx.MockTransport(forward)}
        )
        function = generated(f"api.{tag}.{operation['operationId']}").sync_detailed
        return function(client=client, **arguments).parsed

    return call


def test_the_generator_leaves_nothing_out(generated):
    assert "WARNING" not in generated.report.upper(), generated.report


def test_setting_one_field_leaves_the_others(generated, call, owner):
    board = owner.post("/v3/boards", {"name": "Rover"}).ok["id"]
    new = {"title": "Gears", "description": "Two of each", "labels": ["parts"], "archived": True}
    task = owner.post(f"/v3/boards/{board}/tasks", new).ok["id"]
    change = generated("models").TaskChanges(status="Doing")
    after = call(owner, "PATCH /v3/boards/{id}/tasks/{tid}", id=board, tid=task, body=change)
    assert (after.status.name, after.description, after.archived) == ("Doing", "Two of each", True)
    assert [label.name for label in after.labels] == ["parts"]

    assert "Gears" in call(owner, "GET /v3/boards/{id}/export", id=board)


def test_a_feed_is_read_as_text(call, owner):
    address = httpx.URL(owner.post("/feeds", {}).ok["url"])
    wanted = {"id": address.path.split("/")[-2], **address.params}
    assert call(owner, "GET /feeds/{id}/calendar.ics", **wanted).startswith("BEGIN:VCALENDAR")


def test_the_next_free_slots_are_times(generated, call, admin, owner, team):
    Lab(admin, team, "Lab").approved(owner, 10, 11)
    wanted = {"room": "Lab", "title": "Build", "group": team.gid, **times(10, 11)}
    body = generated("models").NewBookingRequest.from_dict(wanted)
    slot = call(owner, "POST /requests", body=body).next_free_slots[0]
    assert (slot.end_date - slot.start_date).seconds == 3600


def test_no_body_has_a_default_and_no_schema_is_unused():
    api = document()
    schemas = api["components"]["schemas"]
    bodies = [one.get("requestBody") for path in api["paths"].values() for one in path.values()]
    forms = reached(bodies, schemas)
    assert "ChecklistItemForm" in forms
    fields = [field for form in forms.values() for field in form.get("properties", {}).values()]
    assert [field for field in fields if "default" in field] == []
    assert "If left out: `false`." in forms["NewGroup"]["properties"]["listed"]["description"]
    text = json.dumps(api)
    assert [name for name in schemas if f'"#/components/schemas/{name}"' not in text] == []
