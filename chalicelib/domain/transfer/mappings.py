"""How a table was understood, and how a caller corrects that."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field, StringConstraints
from pydantic_core import from_json

from chalicelib.domain.core.models import Model

MAX_COLUMNS = 500
VALUES_SHOWN = 100


def _decoded(value: Any) -> Any:
    try:
        return from_json(value) if isinstance(value, str) else value
    except ValueError:
        raise ValueError('must be a JSON object, such as {"Topic": "title"}') from None


_Word = Annotated[str, StringConstraints(max_length=200)]
Corrections = Annotated[
    Annotated[dict[_Word, _Word | None], Field(max_length=MAX_COLUMNS)],
    BeforeValidator(_decoded, json_schema_input_type=str),
]
"""A JSON object in a query parameter."""


class ColumnUse(Model):
    number: int = Field(description="From 1.")
    heading: str
    field: str | None = Field(description="Null if it is not read.")
    samples: tuple[str, ...] = Field(description="Its first three different values.")


class ValueUse(Model):
    value: str
    count: int
    meaning: str = Field(description="The status or role that it becomes.")


class TableMapping(Model):
    model_config = ConfigDict(json_schema_serialization_defaults_required=True)
    header: int = Field(0, description="The line of the headings, or 0 if there are none.")
    columns: tuple[ColumnUse, ...] = Field((), description="Empty ones are left out.")
    fields: tuple[str, ...] = Field((), description="What a column can be.")
    values: tuple[ValueUse, ...] = Field((), description="The first 100 statuses or roles.")
    meanings: tuple[str, ...] = Field(
        (), description="What a value can be. Any other name makes a new status."
    )
