"""Rooms share one partition, so that one query lists them. Each has another for its bookings."""

from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.text import fold
from chalicelib.domain.rooms.rooms import CardAccess, Room, RoomCount
from chalicelib.domain.rooms.schedules import Schedule
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, Span, stored

ALL = Span(Room, "ROOMS", "ROOM#")
COUNT = Ref(RoomCount, "ROOMS", "COUNT")


def partition(room_id: str) -> str:
    return f"ROOM#{room_id}"


def room(name: str) -> Ref[Room]:
    return Ref(Room, ALL.partition, ALL.prefix + fold(name))


def by_name(db: Database) -> list[Room]:
    return sorted(db.every(ALL), key=lambda one: alphabetical(one.name))


def schedule(room_id: str) -> Ref[Schedule]:
    return Ref(Schedule, partition(room_id), "SCHEDULE")


def card(room_id: str, oid: str) -> Ref[CardAccess]:
    return Ref(CardAccess, partition(room_id), f"ACCESS#{oid}")


def cards(room_id: str) -> Span[CardAccess]:
    return Span(CardAccess, partition(room_id), "ACCESS#")


stored(Room, lambda it: room(it.name))
stored(RoomCount, lambda _: COUNT)
stored(Schedule, lambda it: schedule(it.room_id))
stored(CardAccess, lambda it: card(it.room_id, it.oid))
