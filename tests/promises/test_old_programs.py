"""A program written against a release keeps working with this one."""

from copy import deepcopy

import pytest

from chalicelib.api.http.document import document
from tests.promises.breaks import breaks
from tests.promises.release import command_line, recorded


def test_the_api_has_no_breaking_change():
    assert [line for api in recorded("openapi.json") for line in breaks(api, document())] == []


def test_every_command_flag_and_setting_is_still_there():
    released = {word for words in recorded("command-line.json") for word in words}
    assert sorted(released - set(command_line())) == []


def schema(api, name):
    return api["components"]["schemas"][name]


def field(api, name, of):
    return schema(api, of)["properties"][name]


CHANGES = {
    "GET /health is gone": lambda api: api["paths"].pop("/health"),
    "now needs a sign-in": lambda api: api["paths"]["/health"]["get"].update(
        security=[{"bearer": []}]
    ),
    "no longer answers 201": lambda api: api["paths"]["/groups"]["post"]["responses"].pop("201"),
    "query:limit is gone": lambda api: api["paths"]["/groups"]["get"].update(parameters=[]),
    "now requires description": lambda api: schema(api, "NewGroup")["required"].append(
        "description"
    ),
    "name takes fewer values": lambda api: field(api, "name", "NewGroup").update(maxLength=5),
    "name no longer takes string": lambda api: field(api, "name", "NewGroup").update(
        type="integer"
    ),
    "reply[].gid is gone": lambda api: schema(api, "GroupView")["properties"].pop("gid"),
    "may now lack gid": lambda api: schema(api, "GroupView")["required"].remove("gid"),
    "gid can now be string": lambda api: field(api, "gid", "GroupView").update(type="string"),
}


@pytest.mark.parametrize("finding", CHANGES)
def test_the_check_notices_a_break(finding):
    changed = deepcopy(document())
    CHANGES[finding](changed)
    assert any(finding in line for line in breaks(document(), changed))


def test_the_check_allows_additions():
    changed = deepcopy(document())
    for name in ("NewGroup", "GroupView"):
        schema(changed, name)["properties"]["motto"] = {"type": "string"}
    field(changed, "name", "NewGroup")["maxLength"] = 1000
    assert breaks(document(), changed) == []
