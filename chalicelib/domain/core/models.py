"""The base classes of stored entities and of what callers send."""

from collections.abc import Callable
from typing import Annotated, ClassVar, Generic, NewType, Self, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    StrictInt,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)
from pydantic_core import PydanticUseDefault

from chalicelib.domain.core.errors import Conflict

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

Version = Annotated[StrictInt, Field(ge=0, le=2**53)]

Sealed = NewType("Sealed", str)
"""A secret as it is stored. `services.vault` makes one, and opens it."""

_QUALIFIERS = {"version", "scope"}
"""Fields that say how an edit applies, and change nothing themselves."""


class Model(BaseModel):
    # Building validators on first use keeps a cold start short. Hiding input keeps users' text
    # out of logged exceptions.
    model_config = ConfigDict(frozen=True, defer_build=True, hide_input_in_errors=True)

    def but(self, **changes: object) -> Self:
        """A copy with some fields changed."""
        return self.model_copy(update=changes)


class Entity(Model):
    """Something stored as one item.

    `version` is the stored version that this value was derived from, or 0 if there is none.
    Committing the entity requires that it still is, and then advances the field.
    """

    shared: ClassVar[bool] = False
    """For a type that is listed far more often than it changes. Requests that read the same stored
    text then get the same object, so only a copy of it, as `but` makes, may be committed."""

    version: int = 0


class Form(Model):
    """What a caller sends. Unknown fields are ignored, so a client can send back what it read."""

    @field_validator("*", mode="wrap")
    @classmethod
    def _null_is_the_default(
        cls, value: object, validate: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> object:
        """Many clients send null for what they do not set. Some fields give it a meaning."""
        try:
            return validate(value)
        except ValidationError:
            if value is None and not cls.model_fields[info.field_name or ""].is_required():
                raise PydanticUseDefault from None
            raise


class Changes(Form):
    """An edit to an entity. Fields that are left out stay as they are."""

    version: Version | None = Field(None, description="If sent and stale, the write gets 409.")

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.model_fields_set - _QUALIFIERS:
            fields = type(self).model_fields
            names = [it.alias or name for name, it in fields.items() if name not in _QUALIFIERS]
            raise ValueError(f"Send at least one of: {', '.join(names)}")
        return self

    def require_current(self, entity: Entity) -> None:
        if self.version is not None and self.version != entity.version:
            raise Conflict(
                "Someone else changed this since you loaded it. Reload it and try again.",
                code="stale_version",
            )

    def given(self, *names: str) -> dict[str, object]:
        """Those of the named fields that have a value, ready for `Entity.but`."""
        return {name: value for name in names if (value := getattr(self, name)) is not None}


class Input(Generic[T_co]):
    """Input that is validated when it is first read.

    An action reads it after authorizing, so that 404 and 403 come before 400.
    """

    def __init__(self, parse: Callable[[], T_co]) -> None:
        self._parse = parse
        self._parsed: list[T_co] = []

    def read(self) -> T_co:
        if not self._parsed:
            self._parsed.append(self._parse())
        return self._parsed[0]


def given(value: T) -> Input[T]:
    """Input that is already valid, for calling an action from code."""
    return Input(lambda: value)
