"""Holds every reply in the suite to the OpenAPI document."""

from functools import cache

from jsonschema import Draft202012Validator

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
    components = document()["components"]
    described = document()["paths"][resource][method]["responses"][status]
    if "$ref" in described:
        described = components["responses"]["Error"]
    schema = described.get("content", {}).get("application/json", {}).get("schema")
    return schema and Draft202012Validator({**schema, "components": components})
