"""Mail through an SMTP server."""

import re
import smtplib
import ssl
from contextlib import closing, suppress

from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.text import excerpt
from chalicelib.notify.errors import Rejected, SendError, Throttled, TimedOut
from chalicelib.notify.mail.message import Mail, Mailer, over_the_limit
from chalicelib.settings import Settings

TIMEOUT_SECONDS = 10.0
_PORTS = {"starttls": 587, "tls": 465, "none": 25}
# What servers say to too many connections or mails. Some say it with other codes, in words.
_BUSY, _BUSY_WAIT = {421, 454}, 5
_TOO_FAST = re.compile(r"throttl|\brate\b|ratelimit|too many (mails|messages)|daily", re.IGNORECASE)


class SmtpMailer(Mailer):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        if not settings.smtp_host:
            raise SetupError("WESCHEDULE_SMTP_HOST: set it to send mail through SMTP.")
        self._login = settings.smtp_username or "", settings.smtp_password or ""
        if any(self._login) and not all(part and part.isascii() for part in self._login):
            raise SetupError(
                "Set both WESCHEDULE_SMTP_USERNAME and WESCHEDULE_SMTP_PASSWORD, in ASCII."
            )
        usual_security = "tls" if settings.smtp_port == _PORTS["tls"] else "starttls"
        self._security = settings.smtp_security or usual_security
        self._server = settings.smtp_host, settings.smtp_port or _PORTS[self._security]
        self._tls = ssl.create_default_context()

    def send(self, mail: Mail) -> None:
        try:
            with closing(self._connect()) as server:
                self._submit(server, mail)
        except smtplib.SMTPRecipientsRefused as error:
            raise _refusal(*error.recipients[mail.recipient]) from None
        except smtplib.SMTPResponseException as error:
            raise _refusal(error.smtp_code, error.smtp_error) from None
        except smtplib.SMTPNotSupportedError as error:
            raise Rejected(f"The mail server lacks something that is needed: {error}") from None
        except ssl.SSLCertVerificationError as error:
            reason = f"The mail server's certificate is not trusted: {error.verify_message}."
            raise Rejected(reason) from None
        except OSError as error:
            # smtplib reports a reply that never came as a closed connection.
            if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
                raise TimedOut("The mail server did not answer in time.") from None
            raise SendError(f"Cannot reach the mail server: {error.strerror or error}.") from None

    def _connect(self) -> smtplib.SMTP:
        # Without a name to greet with, smtplib would look this machine up in the DNS each time.
        greeting = self.sender.domain
        if self._security == "tls":
            return smtplib.SMTP_SSL(
                *self._server, greeting, timeout=TIMEOUT_SECONDS, context=self._tls
            )
        return smtplib.SMTP(*self._server, greeting, timeout=TIMEOUT_SECONDS)

    def _submit(self, server: smtplib.SMTP, mail: Mail) -> None:
        if self._security == "starttls":
            server.starttls(context=self._tls)
        if all(self._login):
            server.login(*self._login)
        options = [] if mail.recipient.isascii() else ["SMTPUTF8", "BODY=8BITMIME"]
        content = mail.as_bytes(self.sender)
        server.sendmail(self.sender.addr_spec, [mail.recipient], content, options)
        # The mail is accepted, so a failed goodbye must not have it sent again.
        with suppress(OSError):
            server.quit()


def _refusal(code: int, reply: bytes | str) -> SendError:
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    reason = f"The mail server answered {code}: {excerpt(' '.join(text.split()), 200)}"
    if code < 500 and _TOO_FAST.search(text):
        return over_the_limit(reason)
    if code in _BUSY:
        return Throttled(reason, _BUSY_WAIT)
    return Rejected(reason) if code >= 500 else SendError(reason)
