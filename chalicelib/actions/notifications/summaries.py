"""The daily mail of what someone has missed. Once written, it is a notice like any other."""

from datetime import timedelta

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import Step, done, handles
from chalicelib.actions.notifications import inbox, unread
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import given
from chalicelib.domain.core.notices import Notice, NoticeType, People
from chalicelib.domain.core.paging import Paging
from chalicelib.domain.core.times import stamp
from chalicelib.domain.notifications.calm import SummaryDue, next_at
from chalicelib.domain.notifications.inbox import MOST_COUNTED
from chalicelib.domain.notifications.preferences import Preferences
from chalicelib.repos.chat import messages
from chalicelib.repos.notifications import notifications

_COVERED = timedelta(days=1)
_MOST_LINES = 15


def scheduling(ctx: Context, preferences: Preferences) -> Job | None:
    """The job for the caller's next summary."""
    if preferences.daily_mail is None:
        return None
    due = next_at(preferences.daily_mail, ctx.now, ctx.actor.zone)
    return Job.of(SummaryDue(oid=preferences.oid, schedule=preferences.schedule), due)


@handles(SummaryDue)
def _summarize(job: Context, work: SummaryDue) -> Step:
    ctx = Context(job.services, oid=work.oid)
    preferences = notifications.preferences_of(ctx.db, work.oid)
    if ctx.visitor is None or not preferences.daily_mail or preferences.schedule != work.schedule:
        return done()
    return done(_summary(ctx), scheduling(ctx, preferences))


def _summary(ctx: Context) -> Notice | None:
    since = stamp(ctx.now - _COVERED)
    news = [
        shown.title
        for shown in inbox.listed(ctx, given(Paging(limit=MOST_COUNTED))).items
        if not shown.read
        and shown.entry.id > since
        and shown.entry.type != NoticeType.DAILY_SUMMARY
    ]
    chats = [
        f"{access.topic.name} ({access.group.name}): {count}"
        for access, count in unread.in_topics(ctx)
        if (head := ctx.db.get(messages.head(access.gid, access.topic.id))) and head.tick > since
    ]
    if not news and not chats:
        return None
    return Notice(
        type=NoticeType.DAILY_SUMMARY,
        to=People(oids=(ctx.actor.oid,)),
        context={"news": _listing(news), "chats": _listing(chats)},
        link="/notifications" if news else "/",
    )


def _listing(lines: list[str]) -> str:
    different = list(dict.fromkeys(lines))
    shown = [f"• {line}" for line in different[:_MOST_LINES]]
    more = len(different) - len(shown)
    return "\n".join([*shown, f"• +{more}"] if more else shown)
