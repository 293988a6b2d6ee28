"""Holds every reply in the suite to the OpenAPI document."""

import json
import re
from functools import cache

from jsonschema_rs import Draft202012Validator

from chalicelib.api.http.document import document


def check_reply(method, resource, answer):
    operation = document()["paths"].get(resource, {}).get(method.lower())
    if operation is None:
        assert method == "HEAD" or answer.status in {404, 405}
        return
    responses = operation["responses"]
    status = next(
        (s for s in (str(answer.status), f"{answer.status // 100}XX") if s in responses), None
    )
    assert status, f"{method} {resource} gave {answer.status}, which is undocumented: {answer}"
    if validator := _validator(method.lower(), resource, status):
        assert answer.headers["content-type"] == "application/json"
        validator.validate(answer.json)


@cache
def _validator(method, resource, status):
    described = document()["paths"][resource][method]["responses"][status]
    if "$ref" in described:
        described = document()["components"]["responses"]["Error"]
    schema = described.get("content", {}).get("application/json", {}).get("schema")
    return schema and Draft202012Validator({**schema, "components": {"schemas": _used_by(schema)}})


def _used_by(schema):
    """The named schemas that it leads to. Compiling all of them for each route is slow."""
    found, waiting = {}, [schema]
    while waiting:
        for name in re.findall(r'"#/components/schemas/([^"]+)"', json.dumps(waiting.pop())):
            if name not in found:
                found[name] = document()["components"]["schemas"][name]
                waiting.append(found[name])
    return found
