"""Rooms: their rules, who approves requests for them, and whose card opens them."""

from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time, timedelta
from typing import Annotated, Literal, Self, get_args
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Field, StrictBool, StrictInt, model_validator

from chalicelib.domain.accounts.accounts import Account, SiteRole
from chalicelib.domain.core.errors import Forbidden, Invalid
from chalicelib.domain.core.models import Changes, Entity, Form, Model
from chalicelib.domain.core.periods import Period, gaps
from chalicelib.domain.core.text import Name, Text, fold, searchable
from chalicelib.domain.core.times import Instant, ZoneName

MAX_ROOMS = 500
MAX_APPROVERS = 50
MAX_DISPLAYS = 10
MAX_FEATURES = 20
LONGEST_BOOKING = timedelta(days=31)
SUGGESTED_SLOTS = 3

Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
_WEEKDAYS = get_args(Weekday)
_DAY, _MINUTE = timedelta(days=1), timedelta(minutes=1)


def _addressable(name: str) -> str:
    if "/" in name or not name.strip("."):
        raise ValueError("must not hold a slash, or be only dots")
    return name


def _distinct(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple({fold(name): name for name in names}.values())


Features = Annotated[tuple[Name, ...], Field(max_length=MAX_FEATURES), AfterValidator(_distinct)]
Buffer = Annotated[StrictInt, Field(ge=0, le=24 * 60)]
Grace = Annotated[StrictInt, Field(ge=1, le=4 * 60)]
RoomName = Annotated[Name, AfterValidator(_addressable)]
Capacity = Annotated[StrictInt, Field(ge=1, le=100_000)]
Minutes = Annotated[StrictInt, Field(ge=1, le=LONGEST_BOOKING // _MINUTE)]
Days = Annotated[StrictInt, Field(ge=1, le=3650)]
PendingLimit = Annotated[StrictInt, Field(ge=1, le=1000)]
TimeOfDay = Annotated[str, Field(pattern=r"^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$")]


class OpeningHours(Form):
    """Times are `HH:MM` in the room's zone."""

    day: Weekday
    opens: TimeOfDay
    closes: TimeOfDay = Field(description="On the next day, if it is not after `opens`.")

    def on(self, day: date, zone: ZoneInfo) -> Period:
        midnight = datetime.combine(day, time(), zone)
        opens, closes = (
            midnight + timedelta(hours=int(text[:2]), minutes=int(text[3:]))
            for text in (self.opens, self.closes)
        )
        if closes <= opens:
            closes += _DAY
        return Period(opens.astimezone(UTC), closes.astimezone(UTC))


class Dates(Form):
    start_date: Instant
    end_date: Instant

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end_date <= self.start_date:
            raise ValueError("The end must be after the start")
        return self

    @property
    def period(self) -> Period:
        return Period(self.start_date, self.end_date)


class Closure(Model):
    period: Period
    reason: str


class ClosedPeriod(Dates):
    reason: str = Field("", max_length=100)


def closures(sent: Iterable[ClosedPeriod]) -> tuple[Closure, ...]:
    return tuple(Closure(period=one.period, reason=one.reason) for one in sent)


Week = Annotated[tuple[OpeningHours, ...], Field(max_length=28)]
Closures = Annotated[tuple[ClosedPeriod, ...], Field(max_length=100)]


class Display(Model):
    """A link for a tablet at the door. It works while its maker is an active admin."""

    id: str
    name: str
    key: str = Field(repr=False)
    show_titles: bool
    maker_oid: str
    created_at: datetime


class Room(Entity):
    id: str
    """What its bookings hang on, so that a later room of the same name starts empty."""
    name: str
    friendly_name: str
    capacity: int | None = None
    needs_tcard: bool = True
    time_zone: str
    house_rules: str = ""
    opening_hours: tuple[OpeningHours, ...] = ()
    closed_periods: tuple[Closure, ...] = ()
    max_minutes: int | None = None
    max_days_ahead: int | None = None
    max_pending_per_group: int = 10
    features: tuple[str, ...] = ()
    auto_approve: bool = False
    buffer_minutes: int = 0
    check_in_minutes: int | None = None
    approver_oids: tuple[str, ...] = ()
    applicant_oids: tuple[str, ...] = ()
    """Approvers who have asked to decide for this room."""
    displays: tuple[Display, ...] = ()

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def has_approver(self, account: Account) -> bool:
        qualified = account.admin or SiteRole.APPROVER in account.roles
        return qualified and account.active and account.oid in self.approver_oids

    def is_decided_by(self, account: Account) -> bool:
        return account.admin or self.has_approver(account)

    def seats(self, people: int | None) -> bool:
        """A room of unknown capacity is not offered to someone who asks for one."""
        return people is None or (self.capacity or 0) >= people

    def offers(self, features: Iterable[str]) -> bool:
        return set(map(searchable, features)) <= set(map(searchable, self.features))

    def padded(self, period: Period) -> Period:
        """What a booking keeps others out of: its own time, and the buffer on either side."""
        buffer = self.buffer_minutes * _MINUTE
        return Period(period.start - buffer, period.end + buffer)

    def clash(self, period: Period, others: Iterable[Period]) -> bool:
        return any(map(self.padded(period).overlaps, others))

    def closed(self, window: Period) -> list[Period]:
        """The parts of a window that lie outside the opening hours or in a closed period."""
        shut = [*self._after_hours(window), *(closure.period for closure in self.closed_periods)]
        return gaps(window, gaps(window, shut))

    def objection(self, period: Period, now: datetime) -> Invalid | None:
        """The first of the room's rules that a booking would break."""
        longest = self.max_minutes or LONGEST_BOOKING // _MINUTE
        if period.length > longest * _MINUTE:
            message = f"A booking of {self.name} lasts at most {_in_words(longest)}."
            return Invalid(message, code="too_long", field="end_date")
        if self.max_days_ahead and period.start > now + self.max_days_ahead * _DAY:
            ahead = _counted(self.max_days_ahead, "day")
            message = f"{self.name} can be booked at most {ahead} ahead."
            return Invalid(message, code="too_far_ahead", field="start_date")
        for closure in self.closed_periods:
            if closure.period.overlaps(period):
                why = f": {closure.reason.rstrip('.')}" if closure.reason else ""
                message = f"{self.name} is closed then{why}."
                return Invalid(message, code="room_closed", field="start_date")
        if self._after_hours(period):
            message = f"That is outside the opening hours of {self.name} ({self.time_zone} time)."
            return Invalid(message, code="outside_opening_hours", field="start_date")
        return None

    def free_slots(
        self, length: timedelta, window: Period, held: Iterable[Period], now: datetime
    ) -> list[Period]:
        """The first few periods of this length that could be asked for."""
        slots: list[Period] = []
        for start, end in gaps(window, [*self.closed(window), *held]):
            while start + length <= end and len(slots) < SUGGESTED_SLOTS:
                slots.append(Period(start, start + length))
                start += length
        return [slot for slot in slots if self.objection(slot, now) is None]

    def _after_hours(self, window: Period) -> list[Period]:
        return gaps(window, self._openings(window)) if self.opening_hours else []

    def _openings(self, window: Period) -> Iterator[Period]:
        zone = self.zone
        # The evening before may stay open past midnight.
        day = window.start.astimezone(zone).date() - _DAY
        while day <= window.end.astimezone(zone).date():
            weekday = _WEEKDAYS[day.weekday()]
            yield from (hours.on(day, zone) for hours in self.opening_hours if hours.day == weekday)
            day += _DAY


def _in_words(minutes: int) -> str:
    if minutes % (24 * 60) == 0:
        return _counted(minutes // (24 * 60), "day")
    return _counted(minutes, "minute") if minutes % 60 else _counted(minutes // 60, "hour")


def _counted(number: int, unit: str) -> str:
    return f"{number} {unit}" if number == 1 else f"{number} {unit}s"


class RoomCount(Entity):
    rooms: int = 0


class CardAccess(Entity):
    room_id: str
    oid: str
    granted_by_oid: str
    granted_at: datetime


def is_staff(account: Account) -> bool:
    """Each of the three site roles reads the whole booking log."""
    return bool(account.roles)


def gives_cards(account: Account) -> bool:
    return account.admin or SiteRole.TCARD in account.roles


def require_card_giver(account: Account) -> None:
    if not gives_cards(account):
        raise Forbidden("Only someone with the tcard role or a site admin can manage card access.")


class NewRoom(Form):
    room_name: RoomName = Field(
        description="Its number, such as DH2014. It has no slash, and never changes. In a path, "
        "`{room}` is this name in any letter case."
    )
    friendly_name: Name = Field(description="Such as Hacklab.")
    capacity: Capacity | None = Field(None, description="Its seats, for searches.")
    needs_tcard: StrictBool = Field(
        True, description="Whether an approved booking waits until its author has card access."
    )
    time_zone: ZoneName | None = Field(
        None, description="For opening hours and weekly series. By default the caller's."
    )
    house_rules: Text = Field("", description="Markdown, shown to whoever asks for the room.")
    opening_hours: Week = Field(
        (), description="With none, the room is always open. Otherwise a day with none is closed."
    )
    closed_periods: Closures = Field((), description="When it cannot be booked, such as holidays.")
    max_minutes: Minutes | None = Field(
        None, description="The longest booking. By default 31 days."
    )
    max_days_ahead: Days | None = Field(
        None, description="How far ahead a booking may start. It applies to every week of a series."
    )
    max_pending_per_group: PendingLimit = Field(
        10,
        description="How many pending requests a group may have. A series counts once, and a "
        "request whose time has passed does not count.",
    )
    features: Features = Field((), description="Such as `Projector`. Case does not matter.")
    auto_approve: StrictBool = Field(
        False, description="Whether a request for a free time is approved without asking anyone."
    )
    buffer_minutes: Buffer = Field(0, description="Kept free between two bookings.")
    check_in_minutes: Grace | None = Field(
        None,
        description="If set, a booking is released when nobody has checked in this long after "
        "its start.",
    )


class RoomChanges(Changes):
    """Null lifts `capacity`, `max_minutes`, `max_days_ahead` and `check_in_minutes`."""

    friendly_name: Name | None = None
    capacity: Capacity | None = None
    needs_tcard: StrictBool | None = Field(
        None, description="Turning it off completes the bookings that wait for a card."
    )
    time_zone: ZoneName | None = None
    house_rules: Text | None = None
    opening_hours: Week | None = None
    closed_periods: Closures | None = None
    max_minutes: Minutes | None = None
    max_days_ahead: Days | None = None
    max_pending_per_group: PendingLimit | None = None
    features: Features | None = None
    auto_approve: StrictBool | None = None
    buffer_minutes: Buffer | None = None
    check_in_minutes: Grace | None = None

    def applied_to(self, room: Room) -> Room:
        sent = self.model_fields_set - {"version"}
        limits = sent & {"capacity", "max_minutes", "max_days_ahead", "check_in_minutes"}
        values = self.given(*sent) | {name: getattr(self, name) for name in limits}
        if self.closed_periods is not None:
            values["closed_periods"] = closures(self.closed_periods)
        return room.but(**values)


class NewDisplay(Form):
    name: Name = Field("Door", description="To tell a room's displays apart.")
    show_titles: StrictBool = Field(
        False,
        description="Whether titles and groups appear. Otherwise a booking shows only as busy.",
    )


class DisplayKey(Form):
    key: str = Field("", max_length=100, description="From the display's link.")
