"""What the chat offers."""

from pydantic import Field

from chalicelib.domain.core.models import Model


class ChatSettings(Model):
    direct_messages: bool = Field(True, description="Whether people can write to each other.")
