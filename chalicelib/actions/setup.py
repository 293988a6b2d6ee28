"""What is set up on this site and what is not: for the admin's page, and for the doctor.

These checks connect to nothing, so a request can make them. Each caller has its own words.
"""

from datetime import datetime, timedelta
from ipaddress import ip_address
from typing import Literal, NamedTuple
from urllib.parse import urlsplit

from chalicelib.actions.core.context import Context
from chalicelib.actions.transfer import backup_places, backup_series
from chalicelib.repos.core import jobs
from chalicelib.repos.rooms import rooms
from chalicelib.services import Services

Subject = Literal["address", "mail", "backups", "translation", "push", "signup", "rooms", "jobs"]
Verdict = Literal["ok", "optional", "missing", "failed"]
Reach = Literal["https", "local", "plain"]
BackupState = Literal["scheduled", "manual", "never", "old", "absent", "late", "incomplete"]

_LATE_JOB = timedelta(minutes=5)
_OLD_BACKUP = timedelta(days=7)
_BACKUP_VERDICTS: dict[BackupState, Verdict] = {
    "scheduled": "ok",
    "manual": "optional",
    "never": "missing",
    "old": "missing",
}


class Check(NamedTuple):
    subject: Subject
    verdict: Verdict
    state: str
    value: str | None = None
    time: datetime | None = None


def checks(ctx: Context) -> list[Check]:
    ctx.actor.require_admin("see what is set up")
    settings = ctx.settings
    reach = reach_of(settings.url or "http://localhost")
    secure: Verdict = "ok" if reach == "https" else "missing"
    has_rooms, late = bool(ctx.db.page(rooms.ALL, limit=1).items), jobs_are_late(ctx)
    return [
        Check("address", secure, reach, settings.url),
        Check("mail", "ok" if settings.sends_mail else "missing", settings.mail),
        _backups(ctx),
        _translation(ctx),
        Check("push", secure, reach),
        Check("signup", "optional" if settings.signup == "open" else "ok", settings.signup),
        Check("rooms", "ok", "some") if has_rooms else Check("rooms", "optional", "none"),
        Check("jobs", "failed", "late") if late else Check("jobs", "ok", "on_time"),
    ]


def reach_of(url: str) -> Reach:
    address = urlsplit(url)
    if address.scheme == "https":
        return "https"
    try:
        is_local = ip_address(address.hostname or "").is_loopback
    except ValueError:
        is_local = address.hostname == "localhost"
    return "local" if is_local else "plain"


def jobs_are_late(ctx: Context) -> bool:
    return any(page.items for page in ctx.db.pages(jobs.due_by(ctx.now - _LATE_JOB), 1))


def last_backup(services: Services) -> tuple[BackupState, backup_places.Taken | None]:
    settings = services.settings
    folder = settings.backup_folder
    if folder:
        last = next(iter(backup_series.listed(services, folder)), None)
    else:
        last = backup_places.noted(settings)
    if last is None:
        return "absent" if folder else "never", None
    if not last.whole:
        return "incomplete", last
    age = services.clock.now() - last.time
    if folder:
        return "late" if age > 2 * timedelta(hours=settings.backup_hours) else "scheduled", last
    return "old" if age > _OLD_BACKUP else "manual", last


def _backups(ctx: Context) -> Check:
    if ctx.settings.stage:  # Its table has point-in-time recovery.
        return Check("backups", "ok", "continuous")
    state, last = last_backup(ctx.services)
    verdict = _BACKUP_VERDICTS.get(state, "failed")
    return Check("backups", verdict, state, time=last.time if last else None)


def _translation(ctx: Context) -> Check:
    match ctx.settings.translator:
        case None:
            return Check("translation", "missing", "unset")
        case "none":
            return Check("translation", "optional", "off")
        case provider:
            return Check("translation", "ok", "on", provider)
