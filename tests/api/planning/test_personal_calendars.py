"""People's own calendars. Tests search the Tuesday after their start."""

import pytest

from chalicelib.domain.planning.personal_calendars import RefreshCalendar
from chalicelib.formats import ics_personal
from tests.api.planning.polling import told
from tests.api.planning.provider import MODIFIED, SECRET, Provider
from tests.support.events import vcalendar, vevent
from tests.support.rooms import at
from tests.support.stores import sqlite_only

CALENDARS = "/users/calendars"


def entry(name, hour, *more, day="20270105", hours=1):
    times = f"DTSTART:{day}T{hour:02}0000Z", f"DURATION:PT{hours}H"
    return vevent(f"UID:{name}", f"SUMMARY:{name}", *times, *more)


def bring(person, *parts, **params):
    return person.post(f"{CALENDARS}/import", body=vcalendar(*parts), params=params)


def own_events(person, **window):
    params = {"personal": True, "after": at(0), "before": at(24)} | window
    return [one for page in person.pages("/agenda", **params) for one in page]


def names(person, **window):
    return [one["name"] for one in own_events(person, **window)]


def busy_hours(team, day=1):
    params = {"duration": 60, "after": at(0, day), "before": at(24, day), "start": "00:00"}
    heat = team.owner.get(f"{team.general}/free-times", params=params | {"heat": True}).ok["heat"]
    return [int(one["time"][11:13]) for one in heat[::2] if one["busy"]]


@pytest.fixture
def provider(site):
    with Provider(vcalendar("X-WR-CALNAME:Work", entry("Standup", 9))) as serving:
        site.configure(calendar_allow=serving.prefix)
        yield serving


def follow(person, provider):
    path = f"{CALENDARS}/{person.post(CALENDARS, {'url': provider.url}).ok['id']}"
    person.site.drain()
    return path


def an_hour_later(person):
    person.site.clock.advance(minutes=61)
    person.site.drain()
    return person.get(CALENDARS).ok[0]


def test_the_owner_sees_a_timetable_and_others_only_that_they_are_busy(team, owner, member):
    assert member.post(f"{team.general}/messages", {"text": "Hello"}).ok
    lecture = entry("Oncology", 10, "RRULE:FREQ=WEEKLY", "LOCATION:Ward 3", day="20260908", hours=2)

    made = bring(member, "X-WR-CALNAME:Timetable", lecture, vevent("SUMMARY:No start")).ok

    assert (made["name"], made["events"], made["state"]) == ("Timetable", 1, "ok")
    assert "No start" in made["notes"][0]
    [shown] = own_events(member)
    assert (shown["kind"], shown["time"]) == ("personal", at(10))
    assert shown["personal"]["location"] == "Ward 3"
    assert names(member, personal=False) == names(owner) == []
    assert busy_hours(team) == busy_hours(team, day=29) == [10, 11]
    found = owner.get(f"{team.general}/free-times", params={"duration": 60, "heat": True})
    assert not any(word in found.content for word in (b"Oncology", b"Ward", b"Timetable"))

    assert member.put(f"{CALENDARS}/{made['id']}", {"busy": False}).ok
    assert (busy_hours(team), names(member)) == ([], ["Oncology"])
    assert member.delete(f"{CALENDARS}/{made['id']}").status == 200
    assert not [item for item in member.site.items() if "Oncology" in item.data]


@sqlite_only
def test_transparent_events_and_dates_leave_their_time_free(team, owner):
    free, taken, weekly = "TRANSP:TRANSPARENT", "TRANSP:OPAQUE", "RRULE:FREQ=WEEKLY"
    assert bring(
        owner,
        entry("Optional", 9, free, weekly),
        entry("Optional", 9, taken, "RECURRENCE-ID:20270112T090000Z", day="20270112"),
        entry("Seminar", 14, weekly),
        entry("Seminar", 14, free, "RECURRENCE-ID:20270112T140000Z", day="20270112"),
        entry("Dropped", 16, "STATUS:CANCELLED"),
        vevent("UID:b", "SUMMARY:Birthday", "DTSTART;VALUE=DATE:20270105", free),
        vevent("UID:l", "SUMMARY:Leave", "DTSTART;VALUE=DATE:20270106"),
    ).ok

    assert [busy_hours(team, day) for day in (1, 2, 8)] == [[14], list(range(24)), [9]]
    shown = {one["name"]: one["personal"]["busy"] for one in own_events(owner)}
    assert shown == {"Birthday": False, "Optional": False, "Seminar": True}


@sqlite_only
def test_a_file_comes_in_once_and_a_newer_one_replaces_it(owner):
    first = bring(owner, entry("Algebra", 9)).ok
    assert bring(owner, entry("Algebra", 9)).ok["id"] == first["id"]
    assert bring(owner, entry("Botany", 10), replace=first["id"]).ok["id"] == first["id"]

    for content in (b"", b"<html>", vcalendar(entry("Cut", 9))[:-16]):
        refused = owner.post(f"{CALENDARS}/import", body=content, params={"replace": first["id"]})
        assert refused.refusal == (400, "not_a_calendar")
    assert names(owner) == ["Botany"]

    for hour in range(9):
        assert bring(owner, entry("Another", hour)).ok
    assert bring(owner, entry("Too many", 9)).refusal == (409, "too_many_calendars")


@sqlite_only
def test_a_large_calendar_keeps_what_is_near_and_pages_in_order(owner, monkeypatch):
    monkeypatch.setattr(ics_personal, "MAX_EVENTS", 600)
    days = [f"2027{month:02}{day:02}" for month in range(2, 8) for day in range(1, 29)]
    entries = [entry(f"{day} {hour}", hour, day=day) for day in days for hour in range(4)]

    made = bring(owner, entry("Long ago", 9, day="20200101"), *entries).ok

    assert (made["events"], len(made["notes"])) == (600, 1)
    kept = [f"{day} {hour}" for day in days[:150] for hour in range(4)]
    assert names(owner, before=at(0, day=300), limit=250) == kept


def test_a_subscription_is_fetched_by_a_job_and_then_only_if_it_changed(site, owner, provider):
    made = owner.post(CALENDARS, {"url": provider.url})
    assert (made.ok["state"], provider.requests) == ("fetching", [])
    site.drain()
    assert (owner.get(CALENDARS).ok[0]["name"], names(owner)) == ("Work", ["Standup"])

    assert an_hour_later(owner)["state"] == "ok"
    asked = provider.requests[1].headers
    assert asked["If-None-Match"].startswith('"')
    assert asked["If-Modified-Since"] == MODIFIED
    assert names(owner) == ["Standup"]

    provider.content = vcalendar(entry("Review", 15))
    assert owner.post(f"{CALENDARS}/{made.ok['id']}/refresh").status == 202
    site.drain()
    assert names(owner) == ["Review"]
    assert len(site.queued(RefreshCalendar)) == 1
    assert owner.post(CALENDARS, {"url": provider.url}).refusal == (409, "already_subscribed")


@sqlite_only
def test_a_broken_feed_keeps_its_events_and_tells_its_owner_once(site, owner, provider):
    follow(owner, provider)
    whole = provider.content
    faults = {
        "answered 404": (404, {}, SECRET.encode()),
        "not an iCalendar": (200, {}, b"<html>Sign in</html>"),
        "cut short": (200, {}, whole[:-16]),
        "incomplete": (200, {"Content-Length": len(whole) + 1}, whole),
        "more than 10 MB": (200, {"Content-Length": 10**9}, b""),
    }
    for reason, answer in faults.items():
        provider.answers = [answer]
        calendar = an_hour_later(owner)
        assert calendar["state"] == "broken"
        assert reason in calendar["problem"]
        assert names(owner) == ["Standup"]

    [notice] = told(owner, "CALENDAR_FEED_BROKEN")
    assert "Work" in notice["title"]
    assert an_hour_later(owner)["problem"] is None
    assert not [item for item in site.items() if SECRET in item.data]
    assert SECRET.encode() not in owner.get(CALENDARS).content


def test_removing_a_subscription_or_its_owner_stops_the_fetching(site, outsider, provider):
    assert outsider.delete(follow(outsider, provider)).status == 200
    assert site.queued(RefreshCalendar) == []

    follow(outsider, provider)
    assert outsider.delete("/accounts/outsider").status == 200
    site.drain()
    assert site.queued(RefreshCalendar) == []
    assert not [item for item in site.items() if "Standup" in item.data]


@sqlite_only
def test_a_private_address_is_refused_at_once_and_webcal_means_https(site, owner):
    """Nothing is fetched: no job runs."""
    refused = owner.post(CALENDARS, {"url": "webcal://127.0.0.1:9/a.ics"})
    assert refused.refusal == (400, "address_not_allowed")

    site.configure(calendar_allow="https://127.0.0.1:9/")
    assert owner.post(CALENDARS, {"url": "webcal://127.0.0.1:9/a.ics"}).ok["host"] == "127.0.0.1"
