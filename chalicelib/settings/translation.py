"""Who translates the chat, and how much."""

from typing import Literal, Self
from urllib.parse import urlsplit

from pydantic import Field, field_validator, model_validator

from chalicelib.domain.core.models import Model


class TranslationSettings(Model):
    translator: Literal["amazon", "azure", "libre", "apertium", "none"] | None = Field(
        None, description="The translation provider. Without one, nothing is translated."
    )
    translator_url: str | None = Field(
        None, description="The LibreTranslate server, or an Azure endpoint other than the global."
    )
    translator_key: str | None = Field(
        None, repr=False, description="The API key for Azure or LibreTranslate."
    )
    translator_region: str | None = Field(
        None, description="The region of the Azure resource, or another one for Amazon Translate."
    )
    translator_timeout: float = Field(
        6, gt=0, le=20, description="The most seconds that a request waits for translations."
    )
    translator_daily_limit: int = Field(
        200_000, ge=0, description="The characters that one account may have translated in a day."
    )

    @field_validator("translator_url")
    @classmethod
    def _is_a_web_address(cls, url: str | None) -> str | None:
        if url is None:
            return None
        parts = urlsplit(url)
        if parts.scheme not in {"http", "https"} or not parts.hostname:
            raise ValueError("must be an address such as http://localhost:5000")
        return url.rstrip("/")

    @model_validator(mode="after")
    def _translator_is_complete(self) -> Self:
        if self.translator == "azure" and not self.translator_key:
            raise ValueError("Azure Translator needs WESCHEDULE_TRANSLATOR_KEY.")
        if self.translator == "libre" and not self.translator_url:
            raise ValueError("LibreTranslate needs WESCHEDULE_TRANSLATOR_URL.")
        return self
