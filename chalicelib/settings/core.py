"""Where the data lives, and how the site is addressed."""

from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, field_validator

from chalicelib.domain.core.models import Model


def _split(value: Any) -> Any:
    if isinstance(value, str):
        return [part.strip() for part in value.split(",") if part.strip()]
    return value


def _naming_hosts(prefixes: tuple[str, ...]) -> tuple[str, ...]:
    for parts in map(urlsplit, prefixes):
        if parts.scheme not in {"http", "https"} or not parts.hostname or parts.port == 0:
            raise ValueError("must list addresses, such as https://chat.example.org/hooks/")
    return prefixes


CommaSeparated = Annotated[tuple[str, ...], BeforeValidator(_split)]
AddressPrefixes = Annotated[CommaSeparated, AfterValidator(_naming_hosts)]


class CoreSettings(Model):
    data: Path = Field(Path("data"), description="The folder for the database, files and mail.")
    table: str | None = Field(None, description="A DynamoDB table to use in place of SQLite.")
    bucket: str | None = Field(None, description="An S3 bucket to keep files in.")
    url: str | None = Field(None, description="The address at which people open the site.")
    secret: str | None = Field(
        None, min_length=32, repr=False, description="The key that signs tokens and links."
    )
    secret_id: str | None = Field(None, description="The Secrets Manager secret with that key.")
    calendar_allow: AddressPrefixes = Field(
        (), description="Prefixes of calendar addresses to fetch besides public HTTPS ones."
    )

    @property
    def uses_disk(self) -> bool:
        """Whether the database or the files are in the data folder."""
        return not (self.table and self.bucket)

    @field_validator("url")
    @classmethod
    def _is_an_origin(cls, url: str | None) -> str | None:
        if url is None:
            return None
        parts = urlsplit(url)
        if parts.scheme not in {"http", "https"} or not parts.hostname or parts.path.strip("/"):
            raise ValueError("must be an address with no path, such as https://team.example.org")
        return f"{parts.scheme}://{parts.netloc.lower()}"
