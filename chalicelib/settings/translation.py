"""Who translates the chat."""

from typing import Literal

from pydantic import Field

from chalicelib.domain.models import Model


class TranslationSettings(Model):
    translator: Literal["amazon", "azure", "libre", "apertium", "none"] | None = Field(
        None, description="The translation provider."
    )
