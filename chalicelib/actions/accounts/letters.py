"""Sends the mail of a flow: a verification, a reset, an invitation, word of a change."""

from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from chalicelib.actions.core import pauses
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, handles
from chalicelib.domain.accounts.letters import Letter
from chalicelib.domain.core.jobs import Sending
from chalicelib.notify.errors import Bounced
from chalicelib.repos.accounts import bounces

if TYPE_CHECKING:
    from chalicelib.notify.mail.message import Mail


def send(ctx: Context, letter: Letter, work: Sending | None = None) -> Step:
    """The step of other `work` may return this, so that the link's secret is never stored."""
    return pauses.send_in_turn(ctx, work or letter, pauses.MAIL, lambda: _mail(ctx, letter))


handles(Letter)(send)


def hand_over(ctx: Context, mail: "Mail") -> None:
    """All mail leaves through here. Raises a `SendError` unless it was accepted."""
    if ctx.db.get(bounces.of(mail.address)):
        raise Bounced("Mail to this address has bounced.")
    ctx.services.mailer.send(mail)


def _mail(ctx: Context, letter: Letter) -> None:
    # The template engine and the mail libraries are too slow to import for every request.
    from chalicelib.notify.mail.message import Mail
    from chalicelib.notify.templates import Content

    services = ctx.services
    values = letter.context | {
        "receiver_email": letter.address,
        "frontend_url": services.link(""),
        "action_url": services.link(letter.link),
    }
    content = Content(letter.type, values, letter.language, ZoneInfo(letter.time_zone))
    hand_over(ctx, Mail(letter.id, ctx.now, letter.address, services.templates.mail(content)))
