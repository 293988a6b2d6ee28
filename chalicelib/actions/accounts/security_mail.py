"""Tells an account's holder when a way into it changes, in case it was not their doing."""

from collections.abc import Iterable

from chalicelib.actions.accounts import emails
from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account, Email
from chalicelib.domain.accounts.letters import Letter, LetterType
from chalicelib.domain.core.notices import person
from chalicelib.domain.core.text import fold
from chalicelib.domain.core.times import iso

SECURITY_PAGE = "/account/security"


def telling(ctx: Context, account: Account, what: LetterType, **details: str) -> list[Letter]:
    """For the commit that makes the change. Nothing, if no address of theirs counts."""
    return _letters(ctx, account, _counting(ctx, account)[:1], what, details)


def telling_of_addresses(ctx: Context, before: Account, after: Account) -> list[Letter]:
    """It goes where mail went before and to each address removed, which an intruder cannot read."""
    old, new = ([fold(email.address) for email in one.emails] for one in (before, after))
    if old == new:
        return []
    counting = _counting(ctx, before)
    told = [*counting[:1], *(one for one in counting[1:] if fold(one.address) not in new)]
    details = {"addresses": ", ".join(email.address for email in after.emails)}
    return _letters(ctx, after, told, LetterType.EMAIL_CHANGED, details)


def _counting(ctx: Context, account: Account) -> list[Email]:
    return [email for email in account.emails if emails.counts(ctx, email)]


def _letters(
    ctx: Context, account: Account, to: Iterable[Email], what: LetterType, details: dict[str, str]
) -> list[Letter]:
    return [
        Letter(
            type=what,
            address=email.address,
            context=person(account) | {"change_time": iso(ctx.now)} | details,
            link=SECURITY_PAGE,
            language=account.language,
            time_zone=account.time_zone,
        )
        for email in to
    ]
