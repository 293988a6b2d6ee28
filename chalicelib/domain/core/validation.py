"""Turns what a caller sent into a form, or into sentences about what is wrong with it."""

from collections.abc import Mapping
from typing import TypeVar
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from chalicelib.domain.core.errors import FieldError, Invalid
from chalicelib.domain.core.text import excerpt

F = TypeVar("F", bound=BaseModel)

_MOST_REPORTED = 20
_PHRASES = {
    "missing": "is required",
    "string_type": "must be text",
    "string_unicode": "must be valid Unicode text",
    "string_too_long": "must have at most {max_length} characters",
    "string_too_short": "must have at least {min_length} characters",
    "string_pattern_mismatch": "is not in the expected form",
    "too_long": "must have at most {max_length} items",
    "model_type": "must be an object",
    "list_type": "must be an array",
    "tuple_type": "must be an array",
}


def validated(form: type[F], values: object, zone: ZoneInfo | None = None) -> F:
    """Times with no offset are read in `zone`."""
    try:
        return form.model_validate(values, context={"zone": zone} if zone else None)
    except ValidationError as error:
        fields = [
            _explained(problem) for problem in error.errors(include_url=False)[:_MOST_REPORTED]
        ]
        message = " ".join(field.message for field in fields)
        raise Invalid(message, fields=[field for field in fields if field.field]) from None


def _explained(problem: ErrorDetails) -> FieldError:
    field = excerpt(".".join(str(part) for part in problem["loc"]), 100)
    phrase = _phrase(problem["type"], problem["msg"], problem.get("ctx", {}))
    # A validator's own message is a whole sentence if it begins with a capital.
    sentence = phrase if phrase[:1].isupper() else f"{field or 'The body'} {phrase}"
    return FieldError(field, sentence.rstrip(".") + ".")


def _phrase(kind: str, message: str, limits: Mapping[str, object]) -> str:
    if kind == "value_error":
        return message.removeprefix("Value error, ")
    if kind in {"string_too_short", "too_short"} and limits["min_length"] == 1:
        return "must not be empty"
    if kind in _PHRASES:
        return _PHRASES[kind].format_map(limits)
    _, should, rest = message.partition(" should ")
    return f"must {rest}" if should else f"is not valid: {message}"
