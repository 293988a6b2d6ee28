"""The link in every notification mail that stops more like it, without signing in."""

import hmac
from urllib.parse import urlencode

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.notifications.preferences import Unsubscription
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Unchanged
from chalicelib.repos.notifications import notifications


def path(ctx: Context, oid: str, event: NoticeType) -> str:
    """Of the page, and under /api of the route."""
    return link_for(Unsubscription(type=event, token=_token(ctx, oid, event)))


def link_for(request: Unsubscription) -> str:
    return "/unsubscribe?" + urlencode({"type": request.type.value, "token": request.token})


@retry_on_conflict
def unsubscribe(ctx: Context, form: Input[Unsubscription]) -> None:
    request = form.read()
    oid = request.token.partition(".")[0]
    if not hmac.compare_digest(request.token.encode(), _token(ctx, oid, request.type).encode()):
        raise Invalid(
            "This link is not valid. Sign in to change your notification settings.",
            code="invalid_link",
        )
    ctx.db.expect(notifications.preferences(oid))
    if account := ctx.db.get(accounts.account(oid)):
        events = list(NoticeType) if request.all else [request.type]
        preferences = notifications.preferences_of(ctx.db, oid)
        ctx.commit(preferences.without_mail(*events), Unchanged(account))


def _token(ctx: Context, oid: str, event: NoticeType) -> str:
    return f"{oid}.{ctx.services.digest('unsubscribe', f'{oid} {event}')[:32]}"
