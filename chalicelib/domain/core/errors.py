"""Everything that can go wrong, as a sentence that a person can act on and a stable code."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple


class SetupError(Exception):
    """The installation cannot run until its operator changes something."""


class FieldError(NamedTuple):
    field: str
    message: str


class AppError(Exception):
    status = 500
    code = "internal_error"

    def __init__(
        self,
        message: str,
        *,
        code: str | None = None,
        field: str | None = None,
        fields: Sequence[FieldError] = (),
        details: dict[str, object] | None = None,
    ) -> None:
        """`details` are further JSON members of the reply, such as the next free slots."""
        super().__init__(message)
        self.message = message
        self.code = code or self.code
        self.fields = [FieldError(field, message)] if field else list(fields)
        self.details = details or {}


class Invalid(AppError):
    status = 400
    code = "invalid_input"


class NotSignedIn(AppError):
    status = 401
    code = "not_signed_in"


class Forbidden(AppError):
    status = 403
    code = "forbidden"


class NotFound(AppError):
    status = 404
    code = "not_found"


class MethodNotAllowed(AppError):
    status = 405
    code = "method_not_allowed"


class Conflict(AppError):
    status = 409
    code = "conflict"


class TooLarge(AppError):
    status = 413
    code = "too_large"


class TryLater(AppError):
    """A refusal that passes by itself."""

    def __init__(self, message: str, *, seconds: float = 1, code: str | None = None) -> None:
        super().__init__(message, code=code)
        self.retry_after = max(1, ceil(seconds))


class TooOften(TryLater):
    status = 429
    code = "too_often"


class Unavailable(TryLater):
    status = 503
    code = "unavailable"


class Unconfirmed(Unavailable):
    """A write got no answer, so it may or may not have been applied."""

    def __init__(self) -> None:
        super().__init__(
            "The database did not confirm the change. Check whether it was made.",
            code="unconfirmed",
        )
