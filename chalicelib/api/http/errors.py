"""The one shape of every error."""

from datetime import datetime
from typing import Any

from chalice.app import Response
from pydantic import Field
from pydantic_core import to_json

from chalicelib.api.http.replies import JSON, Headers, View, response
from chalicelib.api.http.wording import worded
from chalicelib.domain.core.errors import AppError, NotSignedIn, TryLater


class FieldErrorView(View):
    field: str
    message: str


class ErrorPeriodView(View):
    start_date: datetime
    end_date: datetime


class ErrorGroupView(View):
    gid: int
    name: str


class ErrorChoiceView(View):
    value: str = Field(description="What to send as the parameter.")
    reading: str = Field(description="What the file's value then comes to.")


def _detail(description: str) -> Any:
    """A member that only some errors have, in their `details`."""
    return Field(None, exclude_if=lambda value: value is None, description=description)


class ErrorView(View):
    error: str = Field(description="A sentence for a person.")
    message: str = Field(description="The same, in the language of the `Error-Language` header.")
    code: str = Field(description="Stable, for programs.")
    status: int
    timestamp: datetime
    instance: str = Field(description="The path that was asked for.")
    errors: list[FieldErrorView] = Field(
        [], exclude_if=lambda errors: not errors, description="The bad fields, if any."
    )
    clashes: list[ErrorPeriodView] | None = _detail("With `slot_taken`: the times that are taken.")
    next_free_slots: list[ErrorPeriodView] | None = _detail(
        "With `slot_taken`: the room's next free times of that length."
    )
    groups: list[ErrorGroupView] | None = _detail("The groups that keep an account from deletion.")
    ids: list[str] | None = _detail("The events that an ambiguous address could mean.")
    parameter: str | None = _detail("For an ambiguous file: the query parameter that settles it.")
    line: int | None = _detail("For an ambiguous file: where `value` is.")
    value: str | None = _detail("For an ambiguous file: what can be read in several ways.")
    choices: list[ErrorChoiceView] | None = _detail("For an ambiguous file: those ways.")


def error_reply(error: AppError, path: str, now: datetime, language: str | None = None) -> Response:
    view = ErrorView(
        error=error.message,
        message=worded(error.message, language),
        code=error.code,
        status=error.status,
        timestamp=now,
        instance=path,
        errors=[
            FieldErrorView(field=field, message=worded(message, language))
            for field, message in error.fields
        ],
    )
    headers: Headers = {}
    if isinstance(error, TryLater):
        headers["Retry-After"] = str(error.retry_after)
    if isinstance(error, NotSignedIn):
        headers["WWW-Authenticate"] = "Bearer"
    return response(to_json(view.model_dump() | error.details), JSON, error.status, headers)
