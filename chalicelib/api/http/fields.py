"""Matches a body's fields to a form's: in either spelling, and naming those that match none."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from types import UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin
from urllib.parse import quote

from pydantic import AliasChoices, BaseModel

IGNORED_HEADER, IGNORED_QUERY_HEADER = "X-Ignored-Fields", "X-Ignored-Parameters"
_MOST_NAMED, _LONGEST_NAME = 20, 100


class Matched(NamedTuple):
    values: object
    """The body as its form spells it."""
    ignored: list[str]


class _Field(NamedTuple):
    spellings: tuple[str, ...]
    annotation: Any


def matched(forms: Sequence[type[BaseModel]], body: object) -> Matched:
    ignored: list[str] = []
    return Matched(_match(body, forms, "", ignored), ignored)


def listed(names: Iterable[str]) -> str:
    """For a header: percent-encoded and bounded, because the names are the caller's own text."""
    first = list(dict.fromkeys(names))[:_MOST_NAMED]
    return ", ".join(quote(name, safe="", errors="replace")[:_LONGEST_NAME] for name in first)


@cache
def spellings(forms: tuple[type[BaseModel], ...]) -> set[str]:
    """The names under which these forms take a value as it stands, as in a query string."""
    return {name for field in _fields(forms).values() for name in field.spellings}


def _match(value: object, annotations: Sequence[Any], path: str, ignored: list[str]) -> object:
    if not isinstance(value, dict | list):
        return value
    shapes = list(_alternatives(annotations))
    inner = [argument for shape in shapes for argument in get_args(shape)]
    if isinstance(value, list):
        return [_match(item, inner, path, ignored) for item in value]
    forms = tuple(one for one in shapes if isinstance(one, type) and issubclass(one, BaseModel))
    if not forms:
        return {key: _match(item, inner, f"{path}{key}.", ignored) for key, item in value.items()}
    kept, fields = {}, _fields(forms)
    for key, item in value.items():
        field = fields.get(_plain(key))
        # Where a field comes twice, its own spelling wins.
        sent = [one for one in field.spellings if one in value] if field else []
        if field is None or (sent and key != sent[0]) or field.spellings[0] in kept:
            ignored.append(path + key)
        else:
            kept[field.spellings[0]] = _match(item, [field.annotation], f"{path}{key}.", ignored)
    return kept


def _alternatives(annotations: Iterable[Any]) -> Iterator[Any]:
    for annotation in annotations:
        origin, arguments = get_origin(annotation), get_args(annotation)
        if origin in {Union, UnionType, Annotated}:
            yield from _alternatives(arguments[:1] if origin is Annotated else arguments)
        else:
            yield annotation


@cache
def _fields(forms: tuple[type[BaseModel], ...]) -> dict[str, _Field]:
    found: dict[str, _Field] = {}
    for form in forms:
        form.model_rebuild()  # A generated alias is not there until the form has been built.
        for name, info in form.model_fields.items():
            alias = info.validation_alias or name
            choices = alias.choices if isinstance(alias, AliasChoices) else [alias]
            field = _Field((*map(str, choices), name), info.annotation)
            found |= dict.fromkeys(map(_plain, field.spellings), field)
    return found


def _plain(name: str) -> str:
    """What `initial_members` and `initialMembers` have in common."""
    return name.replace("_", "").lower()
