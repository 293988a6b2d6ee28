"""Four rooms, and requests in every state."""

from datetime import timedelta
from typing import get_args

from chalicelib.actions.calendar import events
from chalicelib.actions.rooms import bookings, check_in, decisions, displays, people, rooms
from chalicelib.demo._stage import FOUNDED, Stage, form
from chalicelib.domain.calendar.forms import NewEvent
from chalicelib.domain.core.periods import Period
from chalicelib.domain.rooms.forms import BookingDecision, NewBookingRequest
from chalicelib.domain.rooms.rooms import NewDisplay, NewRoom, Weekday

_LAB, _SEMINAR, _NOOK, _BOOTH = "B-104", "A-210", "A-015", "A-016"
_ROOMS: list[dict[str, object]] = [
    {
        "room_name": _LAB,
        "friendly_name": "Workshop",
        "capacity": 16,
        "house_rules": "Wear safety glasses at the machines. Sweep up before you leave.",
        "opening_hours": [
            {"day": day, "opens": "08:00", "closes": "22:00"} for day in get_args(Weekday)
        ],
        "max_minutes": 6 * 60,
        "features": ["Step-free", "Workbenches"],
    },
    {
        "room_name": _SEMINAR,
        "friendly_name": "Seminar room",
        "capacity": 40,
        "features": ["Projector", "Step-free"],
        "buffer_minutes": 15,
    },
    {"room_name": _NOOK, "friendly_name": "Study nook", "capacity": 6, "needs_tcard": False},
    {
        "room_name": _BOOTH,
        "friendly_name": "Call booth",
        "capacity": 2,
        "needs_tcard": False,
        "auto_approve": True,
        "check_in_minutes": 15,
    },
]
_LAST_WEEK, _YESTERDAY = timedelta(days=8), timedelta(days=1)


def fill(stage: Stage) -> None:
    for room in _ROOMS:
        rooms.create(stage.acting("admin", FOUNDED), form(NewRoom, **room))
    for name in (_LAB, _SEMINAR):
        people.add_approver(stage.acting("admin", FOUNDED), name, "priya")
    people.ask_to_approve(stage.acting("priya", _YESTERDAY), _NOOK)
    for username in ("maya", "lucia"):
        people.grant_access(stage.acting("omar", FOUNDED), _LAB, username)
    displays.create(stage.acting("admin"), _LAB, form(NewDisplay, show_titles=True))
    _decided(stage)
    _tied_to_an_event(stage)
    _announced_with_its_room(stage)
    _kept_and_missed(stage)
    _ask(stage, "lucia", _SEMINAR, "Pitch rehearsal", _hours(stage, 4, 14, 16))
    _ask(stage, "kenji", _SEMINAR, "Guest talk", _hours(stage, 4, 15, 17), group=stage.readers)
    call = _hours(stage, 2, 14, 15)
    _ask(stage, "maya", _BOOTH, "Sponsor call", call)
    _ask(stage, "kenji", _BOOTH, "Author interview", call, group=stage.readers, waitlist=True)


def _decided(stage: Stage) -> None:
    series = _ask(stage, "maya", _LAB, "Open workshop", _hours(stage, -6, 15, 17), weeks=8)
    _approve(stage, "priya", series)
    _approve(stage, "priya", _ask(stage, "tom", _LAB, "Soldering", _hours(stage, 2, 10, 13)))
    afternoon = _hours(stage, -4, 16, 17)
    reading = _ask(stage, "kenji", _NOOK, "Quiet reading", afternoon, group=stage.readers, weeks=6)
    _approve(stage, "admin", reading)
    test = _ask(stage, "tom", _SEMINAR, "Rover speed test", _hours(stage, 3, 9, 12))
    refusal = form(BookingDecision, reason="Not on the carpet, please. Try the workshop.")
    decisions.deny(stage.acting("priya", _YESTERDAY), test, refusal)


def _tied_to_an_event(stage: Stage) -> None:
    """The calendar's part has planned the sensor calibration for these hours."""
    period = Period(stage.day(3, 10), stage.day(3, 11, 30))
    shown = events.read(stage.acting("lucia"), stage.club, "Build team", period.start.isoformat())
    event = {"topic": "Build team", "id": shown.occurrence.id}
    _approve(stage, "priya", _ask(stage, "lucia", _LAB, "Sensor calibration", period, event=event))


def _announced_with_its_room(stage: Stage) -> None:
    series = form(
        NewEvent,
        name="Journal club",
        duration=60,
        rrule="FREQ=WEEKLY;COUNT=6",
        reminders=[30],
        room=_NOOK,
        announce=True,
    )
    start = stage.day(5, 11).isoformat()
    events.create(stage.acting("kenji"), stage.readers, "General", start, series)


def _kept_and_missed(stage: Stage) -> None:
    """The booth is released without a check-in. Maya came to her call, and Tom forgot his."""
    call = _hours(stage, -1, 11, 12)
    kept = _ask(stage, "maya", _BOOTH, "Call with the organisers", call)
    check_in.check_in(stage.acting("maya", stage.services.clock.now() - call.start), kept)
    _ask(stage, "tom", _BOOTH, "Call with the supplier", _hours(stage, -2, 15, 16))


def _hours(stage: Stage, day: int, start: int, end: int) -> Period:
    return Period(stage.day(day, start), stage.day(day, end))


def _ask(stage: Stage, author: str, room: str, title: str, period: Period, **more: object) -> str:
    times = {"start_date": period.start, "end_date": period.end}
    values = {"group": stage.club, "room": room, "title": title, **times, **more}
    ctx = stage.acting(author, _LAST_WEEK)
    return bookings.create(ctx, form(NewBookingRequest, **values)).access.booked.id


def _approve(stage: Stage, approver: str, id: str) -> None:
    decisions.approve(stage.acting(approver, _LAST_WEEK), id, form(BookingDecision))
