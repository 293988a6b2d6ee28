"""Finds the people whom a text mentions, in a chat or anywhere else."""

from collections.abc import Callable, Collection

from chalicelib.actions.core.context import Context
from chalicelib.domain.chat.mentions import readings
from chalicelib.domain.core.text import fold
from chalicelib.repos.accounts import accounts


def mentioned(ctx: Context, text: str, among: Callable[[list[str]], Collection[str]]) -> set[str]:
    """Their oids. `among` is given some oids, and returns those who belong where the text is."""
    meant = readings(text)
    claims = ctx.db.get_all(accounts.username_claim(name) for names in meant for name in names)
    belonging = among([claim.oid for claim in claims]) if claims else ()
    oids = {fold(claim.username): claim.oid for claim in claims if claim.oid in belonging}
    longest = (next((oids[name] for name in names if name in oids), None) for names in meant)
    return set(filter(None, longest))
