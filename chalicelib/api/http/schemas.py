"""What generated clients need of the document's schemas, beyond what Pydantic writes."""

import json
from collections.abc import Iterator
from typing import Any

Json = dict[str, Any]

PLACE = "#/components/schemas/"


def reached(start: object, definitions: Json) -> Json:
    """The definitions that something refers to, directly or through others."""
    names: set[str] = set()
    waiting = [start]
    while waiting:
        new = set(_references(waiting.pop())) - names
        names |= new
        waiting += [definitions[name] for name in new]
    return {name: definitions[name] for name in sorted(names)}


def withdraw_defaults(bodies: list[Json], edits: list[Json], definitions: Json) -> None:
    """A generated client sends every default that it is given, which in an edit erases a value.

    So no body has one. Where leaving a field out does choose a value, its description says which.
    """
    of_edits = reached(edits, definitions)
    for name, form in reached(bodies, definitions).items():
        for field in form.get("properties", {}).values():
            default, about = field.pop("default", None), field.get("description", "")
            if name not in of_edits and default not in (None, "", [], {}):
                field["description"] = f"{about} If left out: `{json.dumps(default)}`.".lstrip()


def _references(node: object) -> Iterator[str]:
    if isinstance(node, str) and node.startswith(PLACE):
        yield node.removeprefix(PLACE)
    elif isinstance(node, dict | list):
        for part in node.values() if isinstance(node, dict) else node:
            yield from _references(part)
