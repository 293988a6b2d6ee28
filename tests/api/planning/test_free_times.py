"""Finding a time. Tests search the Tuesday after their start."""

from datetime import datetime

import pytest

from tests.api.planning.polling import told
from tests.support.events import Calendar, vcalendar, vevent
from tests.support.groups import Team
from tests.support.rooms import Lab, at
from tests.support.stores import sqlite_only


@pytest.fixture
def colleague(team, member):
    """A member who has taken part."""
    assert member.post(f"{team.general}/messages", {"text": "Hello"}).ok
    return member


def search(team, **params):
    usual = {"duration": 60, "after": at(0), "before": at(24)}
    return team.owner.get(f"{team.general}/free-times", params=usual | params)


def starts(team, **params):
    return [slot["time"][11:16] for slot in search(team, **params).ok["slots"]]


def work(person, *shifts):
    body = [{"weekday": day, "start": start, "end": end} for day, start, end in shifts]
    return person.put("/users/working-hours", {"shifts": body})


def test_times_lie_within_everyones_working_hours_in_their_own_zone(team, colleague):
    assert colleague.put("/users", {"time_zone": "America/New_York"}).ok
    assert starts(team) == ["14:00", "15:00", "16:00"]

    assert work(colleague, (1, "22:00", "05:30")).ok
    assert starts(team, duration=90) == ["09:00"]
    assert colleague.get("/users/working-hours").ok["shifts"][0]["end"] == "05:30"


def test_events_anywhere_make_people_busy_without_being_revealed(team, colleague):
    elsewhere = Calendar(colleague, Team(colleague, "Elsewhere").general)
    elsewhere.plan("2026-12-29T09:00Z", "Therapy", 135, rrule="FREQ=WEEKLY")
    elsewhere.plan(at(13), "Interview", 240)
    elsewhere.plan("2027-01-05", "Birthday", all_day=True)
    assert elsewhere.reply(elsewhere.plan(at(12), "Declined")["id"], "no").ok

    assert starts(team, duration=45) == ["11:15", "12:00"]
    tolerant = search(team, duration=240, max_busy=1)
    assert [[one["username"] for one in s["busy"]] for s in tolerant.ok["slots"]] == [
        ["member"]
    ] * 2
    assert b"Therapy" not in tolerant.content


def test_someone_who_was_only_added_is_left_out_and_named(team, member):
    Calendar(member, Team(member, "Elsewhere").general).plan(at(9), duration=480)

    found = search(team).ok

    assert [one["username"] for one in found["left_out"]] == ["member"]
    assert [one["username"] for one in found["counted"]] == ["owner"]
    assert len(found["slots"]) == 8


def test_proposals_are_spread_over_the_days_and_never_in_the_past(team):
    slots = search(team, after=at(0, day=-7), before=at(0, day=7), limit=5).ok["slots"]
    assert [slot["time"][8:16] for slot in slots] == [
        *("04T09:15", "05T12:00", "06T16:00", "07T10:00", "08T13:00")
    ]


@sqlite_only
def test_over_four_weeks_proposals_differ_in_hour_weekday_and_week(team):
    slots = search(team, after=at(0, day=7), before=at(0, day=35), limit=12).ok["slots"]
    times = [datetime.fromisoformat(slot["time"]) for slot in slots]
    assert len({time.date() for time in times}) == 12
    assert {time.hour for time in times} == set(range(9, 17))
    assert len({time.weekday() for time in times}) == 5
    assert len({time.isocalendar().week for time in times}) == 4


def test_evenings_can_be_asked_for_unless_someone_has_saved_other_hours(team, owner, colleague):
    assert owner.put("/users", {"time_zone": "Europe/Berlin"}).ok
    evenings = {"before": at(0, day=8), "days": [2, 6], "start": "19:00", "end": "21:00"}
    slots = search(team, **evenings).ok["slots"]
    assert [slot["time"] for slot in slots] == [at(18), at(19), at(18, day=5), at(19, day=5)]

    assert work(colleague, (2, "09:00", "19:00")).ok
    assert starts(team, **evenings) == ["18:00"]
    assert len(starts(team, **evenings, working_hours=False)) == 4
    assert starts(team, start="23:00", end="01:00", before=at(48), working_hours=False) == [
        *("22:00", "23:00") * 2
    ]


def test_optional_people_rank_the_times_that_required_people_allow(site, team, owner, colleague):
    extra = team.add(site.person("extra"))
    assert extra.post(f"{team.general}/messages", {"text": "Hello"}).ok
    assert work(colleague, (2, "10:00", "13:00")).ok
    assert work(extra, (2, "12:00", "16:00")).ok

    assert starts(team, optional=["extra"]) == ["10:00", "11:00", "12:00"]
    assert starts(team, optional=["extra"], limit=1) == ["12:00"]
    only = search(team, required=["EXTRA", "owner"]).ok
    assert ([one["username"] for one in only["counted"]], len(only["slots"])) == (
        ["extra", "owner"],
        4,
    )
    assert search(team, required=["nobody"]).json["errors"][0]["field"] == "required"
    assert search(team, required=["extra"], optional=["Extra"]).status == 400


def test_free_is_told_from_having_said_nothing_and_they_can_be_asked(team, owner, colleague):
    assert work(owner, (2, "09:00", "10:00")).ok

    found = search(team, start="09:00", end="10:30", heat=True).ok

    assert [one["username"] for one in found["unknown"]] == ["member"]
    assert [(slot["free"], slot["busy"]) for slot in found["slots"]] == [(1, [])]
    assert [(one["time"], one["free"], one["busy"]) for one in found["heat"]] == [
        (at(9), 1, []),
        (at(9.5), 1, []),
        (at(10), 0, [1]),
    ]
    asked = [owner.post(f"{team.general}/free-times/ask", {"usernames": ["member"]}) for _ in "12"]
    assert [len(one.ok["asked"]) for one in asked] == [1, 0]
    [notice] = told(colleague, "AVAILABILITY_REQUESTED")
    assert notice["link"].endswith("/account/calendar")
    for year, unknown in [(2026, 1), (2027, 0)]:
        timetable = vcalendar(vevent(f"DTSTART:{year}0301T090000Z"))
        assert colleague.post("/users/calendars/import", body=timetable).ok["events"] == 1
        assert len(search(team).ok["unknown"]) == unknown


def test_one_request_makes_the_event_and_asks_for_a_room_that_fits(team, owner, colleague, admin):
    Lab(admin, team, "Booth", capacity=1)
    lab, calendar = Lab(admin, team, "Lab", capacity=2), Calendar(owner, team.general)
    lab.approved(owner, 9, 16)

    [slot] = search(team, room=True).ok["slots"]
    event = calendar.plan(slot["time"], room=slot["rooms"][0]["room"])

    assert (event["time"], event["booking"]["room"]) == (at(16), "Lab")
    assert lab.status(f"/requests/{event['booking']['id']}") == "pending"
    assert calendar.create(at(10), room="Lab").refusal == (409, "slot_taken")
    assert len(calendar.events()) == 1


def test_bad_searches_and_hours_are_refused(team, owner):
    for params in ({"duration": 0}, {"before": at(0, day=40)}, {"before": at(0, day=-1)}):
        assert search(team, **params).status == 400
    for shift in [(0, "09:00", "17:00"), (1, "9am", "17:00"), (1, "09:00", "24:00")]:
        assert work(owner, shift).status == 400
