"""Sends the mail of a flow: a verification, a reset, an invitation."""

from zoneinfo import ZoneInfo

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import GiveUp, Retry, Step, done, handles
from chalicelib.domain.accounts.letters import Letter
from chalicelib.notify.errors import Rejected, SendError, Throttled


@handles(Letter)
def send(ctx: Context, letter: Letter) -> Step:
    """Another job's step may return this, so that the link's secret is never stored."""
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
    try:
        services.mailer.send(
            Mail(letter.id, ctx.now, letter.address, services.templates.mail(content))
        )
    except Rejected as error:
        raise GiveUp(str(error)) from None
    except SendError as error:
        told = error.seconds if isinstance(error, Throttled) and error.seconds > 1 else None
        raise Retry(str(error), told) from None
    return done()
