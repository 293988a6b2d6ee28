"""Mail, and the choice of who carries it."""

from chalicelib.notify.mail.message import Mailer
from chalicelib.settings import Settings


def open_mailer(settings: Settings) -> Mailer:
    """Connects to nothing. Raises `SetupError` if a setting is missing."""
    if settings.mail == "ses":
        from chalicelib.notify.mail.ses import SesMailer

        return SesMailer(settings)
    if settings.mail == "smtp":
        from chalicelib.notify.mail.smtp import SmtpMailer

        return SmtpMailer(settings)

    from chalicelib.notify.mail.files import FileMailer

    return FileMailer(settings)
