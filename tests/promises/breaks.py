"""Finds what would break a client written against an earlier OpenAPI document."""

_UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")
_LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minLength", "minItems")


def breaks(old, new):
    return list(_Comparison(old, new).routes())


class _Comparison:
    def __init__(self, old, new):
        self.old, self.new = old, new

    def routes(self):
        for path, operations in self.old["paths"].items():
            for method, before in operations.items():
                route = f"{method.upper()} {path}"
                after = self.new["paths"].get(path, {}).get(method)
                if after is None:
                    yield f"{route} is gone"
                else:
                    yield from self.operation(route, before, after)

    def operation(self, route, before, after):
        if _is_public(before) and not _is_public(after):
            yield f"{route} now needs a sign-in"
        yield from self.sent(f"{route} parameters", _parameters(before), _parameters(after))
        yield from self.sent(f"{route} body", _body(before), _body(after))
        for status, reply in before["responses"].items():
            if status not in after["responses"]:
                yield f"{route} no longer answers {status}"
            else:
                now = after["responses"][status]
                shapes = _json(_resolved(self.old, reply)), _json(_resolved(self.new, now))
                yield from self.received(f"{route} reply", *shapes)

    def sent(self, where, before, after):
        """Whatever was accepted must still be."""
        accepted = _by_type(self.new, after)
        for kind, old in _by_type(self.old, before).items():
            new = accepted.get(kind, accepted.get("any"))
            if new is None:
                yield f"{where} no longer takes {kind}"
                continue
            if _is_stricter(old, new):
                yield f"{where} takes fewer values"
            for name in set(new.get("required", [])) - set(old.get("required", [])):
                yield f"{where} now requires {name}"
            yield from self.parts(self.sent, where, old, new)

    def received(self, where, before, after):
        """Whatever was promised must still be there, and of no new type."""
        promised = _by_type(self.old, before)
        for kind, new in _by_type(self.new, after).items():
            old = promised.get(kind, promised.get("any"))
            if old is None:
                yield f"{where} can now be {kind}"
                continue
            for name in set(old.get("required", [])) - set(new.get("required", [])):
                yield f"{where} may now lack {name}"
            yield from self.parts(self.received, where, old, new)

    def parts(self, compare, where, old, new):
        for name, part in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                yield from compare(f"{where}.{name}", part, new["properties"][name])
            else:
                yield f"{where}.{name} is gone"
        for keyword in ("items", "additionalProperties"):
            if isinstance(old.get(keyword), dict) and isinstance(new.get(keyword), dict):
                yield from compare(f"{where}[]", old[keyword], new[keyword])


def _is_public(operation):
    return not operation["security"] or {} in operation["security"]


def _parameters(operation):
    named = {f"{one['in']}:{one['name']}": one for one in operation["parameters"]}
    return {
        "type": "object",
        "properties": {name: one["schema"] for name, one in named.items()},
        "required": [name for name, one in named.items() if one.get("required")],
    }


def _body(operation):
    return _json(operation.get("requestBody", {})) or {"type": "object"}


def _json(described):
    return described.get("content", {}).get("application/json", {}).get("schema", {})


def _resolved(document, node):
    if "$ref" not in node:
        return node
    _, _, section, name = node["$ref"].split("/")
    return document["components"][section][name]


def _by_type(document, schema):
    """A schema's alternatives, by their JSON type."""
    schema = _resolved(document, schema)
    if alternatives := schema.get("anyOf") or schema.get("oneOf"):
        return {k: one for other in alternatives for k, one in _by_type(document, other).items()}
    if "allOf" in schema:
        parts = [_resolved(document, part) for part in schema["allOf"]]
        properties = {k: one for part in parts for k, one in part.get("properties", {}).items()}
        required = [name for part in parts for name in part.get("required", [])]
        return {"object": {"properties": properties, "required": required}}
    return {schema.get("type", "any"): schema}


def _is_stricter(old, new):
    inf = float("inf")
    return (
        any(new.get(bound, inf) < old.get(bound, inf) for bound in _UPPER_BOUNDS)
        or any(new.get(bound, -inf) > old.get(bound, -inf) for bound in _LOWER_BOUNDS)
        or new.get("pattern") not in {None, old.get("pattern")}
        or ("enum" in new and not ("enum" in old and set(old["enum"]) <= set(new["enum"])))
    )
