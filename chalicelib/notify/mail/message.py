"""A mail as it goes on the wire, and what carries one."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import datetime
from email import policy
from email.header import Header
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import format_datetime, parseaddr
from typing import NamedTuple

from email_validator import EmailNotValidError, validate_email

from chalicelib.domain.core.errors import SetupError
from chalicelib.notify.errors import Rejected, Throttled
from chalicelib.notify.templates import MailText
from chalicelib.settings import Settings

_LOCAL_SENDER = "weschedule@weschedule.test"
_RATE_WAIT, _DAILY_QUOTA_WAIT = 1, 3600
_LONGEST_LINE = 998
_LONGEST_ENCODED_LINE = 76
# Folding a raw header would turn a long address into encoded words, which no mail program follows.
_POLICY = policy.SMTP.clone(refold_source="none")


class CalendarPart(NamedTuple):
    method: str
    content: bytes


@dataclass(frozen=True)
class Mail:
    id: str
    """The same on every attempt, so that a mailbox can drop a repeat. SES replaces it."""
    time: datetime
    address: str
    content: MailText
    one_click_url: str | None = None
    calendar: tuple[CalendarPart, ...] = ()

    @property
    def recipient(self) -> str:
        try:
            return _wire_form(self.address)
        except EmailNotValidError:
            raise Rejected("The receiver's address is not valid.") from None

    def as_bytes(self, sender: Address) -> bytes:
        recipient = self.recipient
        message = EmailMessage(_POLICY.clone(utf8=not recipient.isascii()))
        message["From"] = sender
        message.set_raw("To", recipient)
        message.set_raw("Subject", _subject(self.content.subject))
        message["Date"] = format_datetime(self.time)
        message["Message-ID"] = f"<{self.id}@{sender.domain}>"
        message["Auto-Submitted"] = "auto-generated"
        if self.one_click_url:
            message.set_raw("List-Unsubscribe", f"<{self.one_click_url}>")
            message["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"
        message.set_content(self.content.text, cte=_encoding(self.content.text))
        message.add_alternative(self.content.html, "html", cte=_encoding(self.content.html))
        for number, (method, content) in enumerate(self.calendar):
            params = {"method": method, "charset": "utf-8"}
            if number == 0:
                # Mail programs act by themselves on one part, and only if it is an alternative.
                message.add_alternative(content, "text", "calendar", params=params)
            else:
                name = f"event-{number + 1}.ics"
                message.add_attachment(content, "text", "calendar", params=params, filename=name)
        return message.as_bytes()


class Mailer(ABC):
    def __init__(self, settings: Settings) -> None:
        self.sender = sender_of(settings)

    @abstractmethod
    def send(self, mail: Mail) -> None:
        """Raises a `SendError` unless the mail was accepted."""


def over_the_limit(reason: str) -> Throttled:
    """Mail services name no wait. Only their words tell a day's quota from a second's."""
    return Throttled(reason, _DAILY_QUOTA_WAIT if "daily" in reason.lower() else _RATE_WAIT)


def sender_of(settings: Settings) -> Address:
    if settings.sends_mail and not settings.mail_from:
        raise SetupError("WESCHEDULE_MAIL_FROM: set it to the address that mail is sent from.")
    name, address = parseaddr(settings.mail_from or _LOCAL_SENDER)
    try:
        return Address(name or "WeSchedule", addr_spec=_wire_form(address))
    except ValueError as error:
        raise SetupError(f"WESCHEDULE_MAIL_FROM: is not a valid address. {error}") from None


def _wire_form(address: str) -> str:
    """With the domain in Punycode. Only what stands before the @ can still be outside ASCII."""
    valid = validate_email(address, check_deliverability=False, test_environment=True)
    return f"{valid.local_part}@{valid.ascii_domain}"


def _subject(text: str) -> str:
    """`EmailMessage` would misplace spaces, and decode a typed encoded word into a line break."""
    if text.isascii() and "=?" not in text:
        return text
    return Header(text, "utf-8", _LONGEST_ENCODED_LINE, header_name="Subject").encode()


def _encoding(text: str) -> str:
    """Where it can be, a body stays as it is, so that a link can be copied from the raw mail."""
    fits = all(len(line) <= _LONGEST_LINE for line in text.splitlines())
    return "7bit" if fits and text.isascii() else "quoted-printable"
