"""Preferences, devices and inboxes under their account, and connections under their group."""

from datetime import timedelta

from chalicelib.domain.core.times import from_stamp
from chalicelib.domain.notifications.connections import Connections
from chalicelib.domain.notifications.deliveries import Trial
from chalicelib.domain.notifications.devices import Devices, PushKey
from chalicelib.domain.notifications.inbox import KEPT, Bell, InboxEntry
from chalicelib.domain.notifications.preferences import Preferences
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.jobs import pause as pause
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups import groups

PUSH_KEY = Ref(PushKey, "SITE", "PUSH_KEY")

_SHORT_LIFE = timedelta(hours=1)


def preferences(oid: str) -> Ref[Preferences]:
    return Ref(Preferences, accounts.partition(oid), "NOTIFICATIONS")


def devices(oid: str) -> Ref[Devices]:
    return Ref(Devices, accounts.partition(oid), "DEVICES")


def bell(oid: str) -> Ref[Bell]:
    return Ref(Bell, accounts.partition(oid), "BELL")


def entry(oid: str, id: str) -> Ref[InboxEntry]:
    return Ref(InboxEntry, accounts.partition(oid), f"INBOX#{id}")


def entries(oid: str) -> Span[InboxEntry]:
    return Span(InboxEntry, accounts.partition(oid), "INBOX#", descending=True)


def trial(oid: str, id: str) -> Ref[Trial]:
    return Ref(Trial, accounts.partition(oid), f"TRIAL#{id}")


def connections(gid: int) -> Ref[Connections]:
    return Ref(Connections, groups.partition(gid), "CONNECTIONS")


def preferences_of(db: Database, oid: str) -> Preferences:
    return db.get(preferences(oid)) or Preferences(oid=oid)


def devices_of(db: Database, oid: str) -> Devices:
    return db.get(devices(oid)) or Devices(oid=oid)


def bell_of(db: Database, oid: str) -> Bell:
    found = db.get(bell(oid)) or Bell(oid=oid)
    if found.quotes is None:
        return found.quoting(*db.get_all(entry(oid, id) for id in found.unread))
    return found


def connections_of(db: Database, gid: int) -> Connections:
    return db.get(connections(gid)) or Connections(gid=gid)


stored(Preferences, lambda it: preferences(it.oid))
stored(PushKey, lambda _: PUSH_KEY)
stored(Devices, lambda it: devices(it.oid))
stored(Bell, lambda it: bell(it.oid), expires=lambda it: from_stamp(it.newest) + KEPT)
stored(InboxEntry, lambda it: entry(it.oid, it.id), expires=lambda it: it.time + KEPT)
stored(Trial, lambda it: trial(it.oid, it.id), expires=lambda it: it.time + _SHORT_LIFE)
stored(Connections, lambda it: connections(it.gid))
