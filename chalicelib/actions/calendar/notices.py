"""Telling a topic's members about an event: reminders, moves and cancellations."""

from datetime import datetime

from chalicelib.actions.core.cleanup import cleans
from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, handles
from chalicelib.domain.calendar.events import DAY, Event, EventChange, Occurrence
from chalicelib.domain.calendar.forms import EditScope
from chalicelib.domain.calendar.reminders import NextReminder, Remind, fallen_due, next_due
from chalicelib.domain.core.jobs import Job, TopicDeleted
from chalicelib.domain.core.notices import (
    CalendarEntry,
    Notice,
    NoticeType,
    Scope,
    TopicMembers,
    person,
)
from chalicelib.domain.core.times import iso
from chalicelib.domain.groups.groups import Group
from chalicelib.domain.groups.topics import Topic, TopicAccess
from chalicelib.repos.calendar import attendance, events, reminders
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import groups, topics


def link_to(occurrence: Occurrence) -> str:
    event = occurrence.event
    return f"/groups/{event.gid}/topics/{event.topic_id}/calendar?event={occurrence.id}"


def entry_of(event: Event) -> CalendarEntry:
    return CalendarEntry(event_id=event.id, sequence=event.version, start=event.start)


def planned(ctx: Context, access: TopicAccess, first: Occurrence) -> Notice | None:
    """Of a series, its next date. None if it is all in the past."""
    coming = first if first.reaches(ctx.now) else first.event.next_from(ctx.now)
    if coming is None:
        return None
    notice = _notice(access.group, access.topic, coming, without=(access.actor.oid,))
    return notice.but(
        type=NoticeType.EVENT_CREATED,
        context=notice.context | person(access.actor, "changer"),
    )


def announcing(
    ctx: Context, access: TopicAccess, target: Occurrence, scope: EditScope, change: EventChange
) -> Notice | None:
    """One notice for a move or a deletion, unless all that it touches is in the past."""
    now, old = ctx.now, target
    if scope != "this" and not old.reaches(now):
        old = change.before.next_from(now) or old
    new = change.outcome(old.id)
    if new is None and not change.is_deletion and (remains := change.sequel or change.after):
        new = remains.next_from(now)  # The series goes on under another rule.
    if not (old.reaches(now) or (new and new.reaches(now))) or (new and new.start == old.start):
        return None
    kind = NoticeType.EVENT_MOVED if new else NoticeType.EVENT_CANCELLED
    notice = _notice(access.group, access.topic, new or old, without=(access.actor.oid,))
    context = notice.context | person(access.actor, "changer") | {"old_start_time": _start_of(old)}
    link = notice.link if new else f"{notice.link.partition('?')[0]}?date={old.days[0]}"
    entries = tuple(entry_of(event) for event in (change.sequel, change.before) if event)
    return notice.but(type=kind, context=context, link=link, calendar=entries)


def rescheduling(ctx: Context, old: Event | None, new: Event | None) -> list[Change]:
    """The changes that make an event's waiting reminder match what the event has become."""
    waiting = None
    if old and old.reminders:
        waiting = ctx.db.get(reminders.reminder(old.gid, old.topic_id, old.id))
    # A reminder that is due, but has yet to be sent, must outlast the edit.
    covered_to = waiting.covered_to if waiting and waiting.due <= ctx.now else ctx.now
    called_off = Removed(jobs.job(waiting.job_id)) if waiting else None
    return [called_off, *_scheduling(new, covered_to, waiting)]


@handles(Remind)
def _remind(ctx: Context, work: Remind) -> Step:
    gid, topic_id, now = work.gid, work.topic_id, ctx.now
    ctx.db.expect(groups.group(gid), topics.topic(gid, topic_id))
    waiting = ctx.db.get(reminders.reminder(gid, topic_id, work.event_id))
    group, topic = ctx.db.get(groups.group(gid)), ctx.db.get(topics.topic(gid, topic_id))
    event = events.by_id(ctx.db, gid, topic_id, [work.event_id]).get(work.event_id)
    if not (waiting and group and topic and event):
        return done()
    due = [] if group.archived else fallen_due(event, waiting.covered_to, now)
    answers = list(ctx.db.every(attendance.replies(gid, topic_id, event.id)))
    notices = [
        _notice(group, topic, one, tuple(r.oid for r in answers if r.answer(one.key) == "no"))
        for one in due
    ]
    return done(*notices, *_scheduling(event, now, waiting), Unchanged(event), Unchanged(topic))


@cleans(TopicDeleted)
def _call_off_reminders(ctx: Context, deleted: TopicDeleted) -> list[Change]:
    page = ctx.db.page(reminders.reminders(deleted.gid, deleted.topic_id), STEP_WRITES // 2)
    return [Removed(item) for one in page.items for item in (one, jobs.job(one.job_id))]


def _scheduling(
    event: Event | None, covered_to: datetime, waiting: NextReminder | None
) -> list[Change]:
    due = next_due(event, covered_to) if event else None
    if event is None or due is None:
        return [Removed(waiting)] if waiting else []
    work = Remind(gid=event.gid, topic_id=event.topic_id, event_id=event.id)
    job, version = Job.of(work, due), waiting.version if waiting else 0
    return [
        job,
        NextReminder(
            **work.model_dump(), job_id=job.id, covered_to=covered_to, due=due, version=version
        ),
    ]


def _notice(group: Group, topic: Topic, occurrence: Occurrence, without: tuple[str, ...]) -> Notice:
    last_day = (occurrence.days[1] - DAY).isoformat()
    return Notice(
        type=NoticeType.EVENT_REMINDER,
        to=TopicMembers(gid=group.gid, topic_id=topic.id, without=without),
        context={
            "group_name": group.name,
            "group_id": str(group.gid),
            "topic": topic.name,
            "title": occurrence.name,
            "location": occurrence.location,
            "start_time": _start_of(occurrence),
            "end_time": last_day if occurrence.all_day else iso(occurrence.end),
        },
        link=link_to(occurrence),
        scope=Scope(gid=group.gid, topic_id=topic.id),
        calendar=(entry_of(occurrence.event),),
    )


def _start_of(occurrence: Occurrence) -> str:
    return occurrence.days[0].isoformat() if occurrence.all_day else iso(occurrence.start)
