"""How notifications leave."""

from pathlib import Path
from typing import Any, Literal

from pydantic import Field, model_validator

from chalicelib.domain.core.models import Model
from chalicelib.settings.core import AddressPrefixes


class MailSettings(Model):
    mail: Literal["files", "smtp", "ses"] = Field(
        "files", description="How mail is sent. With an SMTP host, the default is `smtp`."
    )
    mail_from: str | None = Field(
        None, description="The sender, such as `Team <team@example.org>`. Needed for SMTP and SES."
    )
    ses_configuration_set: str | None = Field(
        None, description="The SES configuration set that mail names, which reports its bounces."
    )
    smtp_host: str | None = Field(None, description="The SMTP server.")
    smtp_port: int | None = Field(
        None, ge=1, le=65535, description="By default 587, or 465 with `tls`, or 25 with `none`."
    )
    smtp_security: Literal["starttls", "tls", "none"] | None = Field(
        None, description="By default `starttls`, or `tls` on port 465."
    )
    smtp_username: str | None = Field(None, description="The SMTP login, if the server wants one.")
    smtp_password: str | None = Field(None, repr=False, description="The password of that login.")
    templates: Path | None = Field(
        None, description="A TOML file of notification templates that override the built-in ones."
    )
    webhook_allow: AddressPrefixes = Field(
        (), description="Prefixes of webhook addresses to accept besides Discord's and Slack's."
    )
    push_allow: AddressPrefixes = Field(
        (), description="Prefixes of Web Push endpoints to accept besides the browsers' own."
    )

    @property
    def sends_mail(self) -> bool:
        """Whether mail reaches people, so that an address can and must be verified."""
        return self.mail != "files"

    @model_validator(mode="before")
    @classmethod
    def _smtp_if_it_has_a_host(cls, values: Any) -> Any:
        return {"mail": "smtp", **values} if values.get("smtp_host") else values
