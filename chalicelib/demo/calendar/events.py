"""The club's and the reading group's calendars, around today."""

from datetime import datetime, timedelta

from chalicelib.actions.calendar import attendance, events
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.calendar.attendance import ReplyForm, ReplyScope
from chalicelib.domain.calendar.forms import EventChanges, NewEvent, Scoped

_PLANNED = timedelta(days=22)


def fill(stage: Stage) -> None:
    club, day = stage.club, stage.day
    build_night = _plan(
        stage,
        ("maya", club, "Build team", day(-20, 17)),
        name="Build night",
        duration=150,
        location="Workshop",
        description="Bring safety glasses. We tidy up for the last **15 minutes**.",
        rrule="FREQ=WEEKLY",
        reminders=[60],
    )
    for username, answer in {"maya": "yes", "kenji": "yes", "lucia": "maybe"}.items():
        reply = form(ReplyForm, reply=answer)
        ctx = stage.acting(username, _PLANNED)
        attendance.answer(ctx, club, "Build team", build_night, form(ReplyScope), reply)
    moved = form(EventChanges, time=day(9, 16), location="Car park, for the outdoor test")
    ctx = stage.acting("kenji", timedelta(days=1))
    events.update(ctx, club, "Build team", day(8, 17).isoformat(), form(Scoped), moved)

    _plan(stage, ("kenji", club, "Build team", day(0, 15)), name="Wiring review", duration=45)
    _plan(stage, ("lucia", club, "Build team", day(3, 10)), name="Sensor calibration", duration=90)
    _plan(
        stage,
        ("maya", club, "General", day(-9, 12)),
        name="Club meeting",
        duration=60,
        location="Cafeteria",
        rrule="FREQ=WEEKLY;INTERVAL=2;COUNT=8",
    )
    _plan(stage, ("maya", club, "General", day(6, 18)), name="Entry form is due", duration=0)
    _plan(
        stage,
        ("maya", club, "General", day(12)),
        name="Regionals",
        duration=2 * 24 * 60,
        all_day=True,
        location="City sports hall",
        reminders=[24 * 60],
    )
    _plan(
        stage,
        ("kenji", stage.readers, "General", day(-12, 12, 30)),
        name="Paper over lunch",
        duration=60,
        rrule="FREQ=WEEKLY;COUNT=12",
    )


def _plan(stage: Stage, where: tuple[str, int, str, datetime], **details: object) -> str:
    username, gid, topic, start = where
    new = form(NewEvent, **details)
    shown = events.create(stage.acting(username), gid, topic, start.isoformat(), new)
    return shown.occurrence.event.id
