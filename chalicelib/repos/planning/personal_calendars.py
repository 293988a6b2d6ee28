"""A person's own calendars and their events, beside their account."""

from chalicelib.domain.planning.personal_calendars import PersonalCalendars, Sheet
from chalicelib.repos.accounts.accounts import partition
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, stored


def calendars(oid: str) -> Ref[PersonalCalendars]:
    return Ref(PersonalCalendars, partition(oid), "CALENDARS")


def calendars_of(db: Database, oid: str) -> PersonalCalendars:
    return db.get(calendars(oid)) or PersonalCalendars(oid=oid)


def sheet(oid: str, calendar_id: str, number: int) -> Ref[Sheet]:
    return Ref(Sheet, partition(oid), f"CALENDAR#{calendar_id}#{number}")


stored(PersonalCalendars, lambda it: calendars(it.oid))
stored(Sheet, lambda it: sheet(it.oid, it.calendar_id, it.number))
