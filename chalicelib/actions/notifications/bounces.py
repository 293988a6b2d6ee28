"""Stops mail to an address that refuses it, and tells those who expect it to arrive."""

from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups import admission, inviting
from chalicelib.domain.accounts.letters import Bounce, BounceReason
from chalicelib.domain.core.notices import Notice, NoticeType, People
from chalicelib.domain.notifications.preferences import SETTINGS_PAGE
from chalicelib.repos.accounts import accounts, bounces
from chalicelib.repos.groups import invitations


@retry_on_conflict
def record(ctx: Context, address: str, reason: BounceReason) -> None:
    """`address` is as it went on the wire, which may not be how it was typed."""
    typed = bounces.spellings(address)
    ctx.db.expect(*map(accounts.email_claim, typed))
    if ctx.db.get(bounces.of(address)):
        return
    to_owners = [
        Notice(
            type=NoticeType.MAIL_BOUNCED,
            to=People(oids=(claim.oid,)),
            context={"address": claim.address, "reason": reason},
            link=SETTINGS_PAGE,
        )
        for claim in ctx.db.get_all(map(accounts.email_claim, typed))
    ]
    pointers = ctx.db.all_of([invitations.for_address(one) for one in typed])
    waiting = ctx.db.get_all(invitations.invitation(pointer.id) for pointer in pointers)
    to_inviters = map(inviting.undeliverable, admission.standing(ctx, waiting))
    told = [*to_owners, *to_inviters][:STEP_WRITES]
    ctx.commit(Bounce(address=address, reason=reason, time=ctx.now), *told)
