"""How notifications leave."""

from typing import Literal

from pydantic import Field

from chalicelib.domain.models import Model


class MailSettings(Model):
    mail: Literal["files", "smtp", "ses"] = Field("files", description="How mail is sent.")
    mail_from: str | None = Field(None, description="The sender's address.")

    @property
    def sends_mail(self) -> bool:
        """Whether mail reaches people, so that an address can and must be verified."""
        return self.mail != "files"
