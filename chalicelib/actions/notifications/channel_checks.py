"""Test messages. A job sends one, as it would any other, and the page polls for the result."""

from chalicelib.actions.core import quotas
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.actions.notifications import connections, destinations
from chalicelib.domain.core.errors import Conflict, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.times import new_id
from chalicelib.domain.notifications.deliveries import (
    TRIALS,
    Destination,
    NewNotificationTest,
    SendTrial,
    ToConnection,
    ToPerson,
    Trial,
)
from chalicelib.domain.notifications.preferences import Channel
from chalicelib.domain.notifications.webhooks import Webhook
from chalicelib.notify.errors import SendError
from chalicelib.repos.accounts import bounces
from chalicelib.repos.core.changes import Removed
from chalicelib.repos.notifications import notifications

_NEEDED = {
    Channel.EMAIL: "Verify an email address",
    Channel.PUSH: "Turn notifications on for a device",
}


@retry_on_conflict
def of_channel(ctx: Context, form: Input[NewNotificationTest]) -> Trial:
    asked = form.read()
    to = ToPerson(oid=ctx.actor.oid, channel=Channel(asked.channel), device_id=asked.device_id)
    return _start(ctx, to, f"{_NEEDED.get(to.channel, 'Save a webhook address')} first.")


@retry_on_conflict
def of_connection(ctx: Context, gid: int, id: str) -> Trial:
    connections.managed(ctx, gid, id)
    return _start(ctx, ToConnection(gid=gid, id=id), "Save the connection first, to take it over.")


def read(ctx: Context, id: str) -> Trial:
    trial = ctx.db.get(notifications.trial(ctx.actor.oid, id))
    if trial is None:
        raise NotFound("You have sent no such test in the last hour.", code="no_such_test")
    return trial


def _start(ctx: Context, to: Destination, if_missing: str) -> Trial:
    if destinations.find(ctx, to) is None:
        raise Conflict(if_missing, code="no_destination")
    trial = Trial(oid=ctx.actor.oid, id=new_id(), time=ctx.now)
    work = SendTrial(oid=trial.oid, id=trial.id, to=to)
    ctx.commit(trial, work, quotas.spending(ctx, TRIALS, trial.oid))
    return trial


@handles(SendTrial)
def _send(ctx: Context, work: SendTrial) -> Step:
    """It is tried once, since someone is waiting. Success switches a dead webhook on again."""
    from chalicelib.notify.wordings import TEST

    trial = ctx.db.get(notifications.trial(work.oid, work.id))
    if trial is None:
        return done()
    target = destinations.find(ctx, work.to)
    if target is None:
        return done(trial.but(state="failed", error="The address was removed meanwhile."))
    if isinstance(target.address, str) and (bounce := ctx.db.get(bounces.of(target.address))):
        ctx.commit(Removed(bounce))  # If the test bounces too, mail stops again.
    message = destinations.content(ctx, target.owner, TEST, {}, target.settings_page)
    try:
        destinations.send(ctx, work.id, target, message)
    except SendError as error:
        return done(trial.but(state="failed", error=str(error)))
    revived = None
    if isinstance(target.address, Webhook) and target.address.problem:
        ctx.db.forget()
        revived = destinations.with_webhook(ctx, work.to, target.address, None)
    return done(trial.but(state="sent"), revived)
