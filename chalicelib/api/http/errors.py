"""The one shape of every error."""

from datetime import datetime

from chalice.app import Response
from pydantic import Field
from pydantic_core import to_json

from chalicelib.api.http.replies import JSON, Headers, View, response
from chalicelib.domain.core.errors import AppError, NotSignedIn, TryLater


class FieldErrorView(View):
    field: str
    message: str


class ErrorView(View):
    error: str = Field(description="A sentence for a person.")
    message: str = Field(description="The same sentence.")
    code: str = Field(description="Stable, for programs.")
    status: int
    timestamp: datetime
    instance: str = Field(description="The path that was asked for.")
    errors: list[FieldErrorView] = Field(
        [], exclude_if=lambda errors: not errors, description="The bad fields, if any."
    )


def error_reply(error: AppError, path: str, now: datetime) -> Response:
    view = ErrorView(
        error=error.message,
        message=error.message,
        code=error.code,
        status=error.status,
        timestamp=now,
        instance=path,
        errors=[FieldErrorView(field=field, message=message) for field, message in error.fields],
    )
    headers: Headers = {}
    if isinstance(error, TryLater):
        headers["Retry-After"] = str(error.retry_after)
    if isinstance(error, NotSignedIn):
        headers["WWW-Authenticate"] = "Bearer"
    return response(to_json(view.model_dump() | error.details), JSON, error.status, headers)
