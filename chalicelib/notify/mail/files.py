"""Mail as `.eml` files in the data folder, for a site with no mail server."""

import os

from chalicelib.domain.core.times import stamp
from chalicelib.notify.errors import SendError
from chalicelib.notify.mail.message import Mail, Mailer
from chalicelib.settings import Settings


class FileMailer(Mailer):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._folder = settings.data / "mail"

    def send(self, mail: Mail) -> None:
        content = mail.as_bytes(self.sender)
        draft = self._folder / f".{mail.id}"
        try:
            # A mail can hold a link that resets a password.
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self._folder / f"{stamp(mail.time)}-{mail.id}.eml")
        except OSError as error:
            raise SendError(f"Cannot write to the mail folder: {error.strerror}.") from None
