"""Polls: asking, answering and deciding."""

import pytest

from chalicelib.domain.planning.polls import ClosePoll, RemindVoters
from tests.api.planning.polling import Poll, told
from tests.support.events import Calendar, vcalendar, vevent
from tests.support.rooms import Lab, at
from tests.support.site import at_once
from tests.support.stores import sqlite_only

GRID = {"first_day": "2027-01-05", "last_day": "2027-01-06", "start": "09:00", "end": "12:00"}


def tallies(options):
    return [(one["time"][5:16], one["yes"], one["maybe"], one["no"]) for one in options]


def replies(team, event_id):
    path = Calendar(team.owner, team.general).at(event_id) + "/replies"
    return {one["username"]: one["reply"] for page in team.owner.pages(path) for one in page}


def test_a_ballot_starts_from_ones_calendars_and_counts_once_confirmed(team, owner, member):
    dentist = vevent("UID:1", "DTSTART:20270105T103000Z", "DURATION:PT1H")
    assert member.post("/users/calendars/import", body=vcalendar(dentist)).ok
    hours = {"shifts": [{"weekday": 2, "start": "09:00", "end": "17:00"}]}
    assert member.put("/users/working-hours", hours).ok
    poll = Poll(team, options=[at(19), at(10), at(14), at(14)])

    seen = poll.read(member)
    assert seen["suggested"] == {at(10): "no", at(14): "yes", at(19): "maybe"}
    assert set(poll.read(owner)["suggested"].values()) == {"yes"}
    assert (seen["votes"], seen["answered"], seen["unanswered"], seen["best"]) == (None, 0, 2, [])

    assert poll.vote(member, seen["suggested"]).ok["voted"]
    assert poll.vote(owner, {at(10): "yes"}).ok
    after = poll.vote(owner, {at(19): "yes", at(14): "yes"}).ok
    assert tallies(after["best"]) == [("01-05T14:00", 2, 0, 0), ("01-05T19:00", 1, 1, 0)]
    assert [one["answers"] for one in after["ballots"]] == [
        ["no", "yes", "maybe"],
        [None, "yes", "yes"],
    ]
    assert member.delete(f"{poll.path}/votes").status == 200
    assert [one["answered"] for one in member.get(f"{team.general}/polls").ok] == [1]


def test_a_polls_card_is_a_plain_message_that_follows_its_title(team, owner, member):
    def cards():
        return [one for one in member.get(f"{team.general}/messages").ok if one["card"]]

    poll = Poll(team)
    [card] = cards()
    assert (card["kind"], card["card"]) == ("text", {"type": "poll", "id": poll.id})
    assert card["text"].endswith(f"/polls?poll={poll.id}")

    assert owner.put(poll.path, {"title": "[Retro](x) @everyone"}).ok
    assert cards()[0]["text"].startswith(r"Poll: \[Retro\](x) \@everyone")
    assert owner.delete(poll.path).status == 200
    assert cards() == []


def test_deciding_makes_the_event_its_replies_and_the_room_request_once(
    site, team, owner, manager, member, admin
):
    Lab(admin, team, "Booth", capacity=2)
    lab = Lab(admin, team, "Lab", capacity=3)
    lab.approved(owner, 10, 11)
    poll = Poll(team, deadline=at(8))
    assert poll.vote(member, {at(10): "yes", at(14): "maybe"}).ok
    assert poll.vote(manager, {at(14): "no"}).ok
    assert poll.vote(owner, {at(10): "yes"}).ok
    rooms = [[room["room"] for room in one["rooms"]] for one in poll.read()["options"]]
    assert rooms == [[], ["Lab"]]
    assert poll.decide(at(10), room="Lab").refusal == (409, "slot_taken")
    assert poll.read()["state"] == "open"

    answers = at_once(
        *(lambda by=by: poll.decide(at(14), by, room="Lab") for by in (owner, owner, manager))
    )

    assert sorted(one.status for one in answers) == [200, 409, 409]
    [event] = Calendar(owner, team.general).events()
    assert (event["id"], event["name"], event["time"]) == (poll.read()["event_id"], "Retro", at(14))
    assert (event["booking"]["room"], lab.statuses().count("pending")) == ("Lab", 1)
    assert replies(team, event["id"]) == {"member": "maybe", "manager": "no"}
    assert poll.decide(at(10)).refusal == poll.vote(member, {}).refusal == (409, "poll_decided")
    assert site.queued(RemindVoters) == site.queued(ClosePoll) == []
    assert len(told(member, "POLL_DECIDED")) == 1


def test_a_weekly_decision_makes_a_series_that_has_the_room_where_it_is_free(
    team, owner, member, admin
):
    Lab(admin, team, "Lab").approved(owner, 10, 11, day=8)
    poll = Poll(team)
    assert poll.vote(member, {at(10): "yes"}).ok
    assert poll.decide(at(10), room="Lab", weekly=True).refusal == (409, "slot_taken")

    decided = poll.decide(at(10), room="Lab", weekly=True, room_skip_weeks=[2]).ok

    window = {"after": at(0), "before": at(23, day=15)}
    dates = member.get(f"{team.general}/events", params=window).ok
    assert [(one["time"], bool(one["booking"]), one["reply"]) for one in dates] == [
        (at(10), True, "yes"),
        (at(10, day=8), False, "yes"),
        (at(10, day=15), True, "yes"),
    ]
    assert decided["event_id"] == dates[0]["id"]


def test_a_free_room_of_unknown_size_is_not_said_to_be_too_small(team, owner, member, admin):
    Lab(admin, team, "Booth", capacity=1)
    Lab(admin, team, "Back room").approved(owner, 10, 11)
    assert [one["rooms"] for one in Poll(team).read()["options"]] == [[], None]


def test_a_vote_that_races_the_decision_becomes_a_reply_or_is_refused(site, team, member):
    first, second = Poll(team), Poll(team)

    site.store.before_next_commit(lambda: first.vote(member, {at(10): "yes"}).ok)
    assert replies(team, first.decide(at(10)).ok["event_id"]) == {"member": "yes"}

    site.store.before_next_commit(lambda: second.decide(at(14)).ok)
    assert second.vote(member, {at(14): "yes"}).refusal == (409, "poll_decided")


@sqlite_only
def test_a_large_polls_replies_are_finished_by_a_job_which_keeps_later_ones(site, team, admin):
    Lab(admin, team, "Hall", capacity=100)
    people = sorted((team.add(site.person(f"p{n}")) for n in range(60)), key=lambda one: one.oid)
    poll = Poll(team)
    for person in people:
        assert poll.vote(person, {at(10): "yes"}).ok

    event_id = poll.decide(at(10), room="Hall", reminders=[30]).ok["event_id"]
    assert Calendar(people[-1], team.general).reply(event_id, "no").ok
    assert team.owner.delete(poll.path).status == 200
    site.drain()

    expected = {one.username: "yes" for one in people} | {people[-1].username: "no"}
    assert replies(team, event_id) == expected
    assert not [item for item in site.items() if item.key.sort.startswith("BALLOT")]


def test_a_grid_proposes_stretches_that_fit_the_whole_meeting(team, owner, member, admin):
    Lab(admin, team, capacity=2).approved(owner, 9, 10)
    poll = Poll(team, options=[], grid=GRID, duration=90)
    rooms = [one["rooms"] and len(one["rooms"]) for one in poll.read()["options"]]
    assert rooms == [[], [], 1, 1, None, None, 1, 1, 1, 1, None, None]
    morning = dict.fromkeys((at(9 + half / 2) for half in range(6)), "yes")
    assert poll.vote(owner, morning | {at(9, day=2): "yes", at(9.5, day=2): "yes"}).ok

    seen = poll.vote(member, morning | {at(9): "no", at(9.5): "no", at(10): "maybe"}).ok

    assert tallies(seen["best"]) == [("01-05T10:30", 2, 0, 0), ("01-05T09:00", 1, 0, 1)]
    assert poll.decide(at(11)).status == 400
    assert replies(team, poll.decide(at(10)).ok["event_id"]) == {"owner": "yes", "member": "maybe"}


def test_one_day_does_not_crowd_the_others_out_of_the_best_times(team, owner, member):
    poll = Poll(team, options=[], grid=GRID | {"last_day": "2027-01-08", "end": "13:00"})
    times = [one["time"] for one in poll.read()["options"]]

    def best_after(person, free):
        seen = poll.vote(person, dict.fromkeys(free, "yes")).ok
        return [one["time"][8:13] for one in seen["best"]]

    assert best_after(owner, times[:8]) == ["05T09", "05T10", "05T11", "05T12"]
    assert best_after(owner, times) == ["05T09", "05T10", "06T09", "07T09", "08T09"]
    assert best_after(member, times[-8:]) == ["08T09", "08T10", "05T09", "06T09", "07T09"]


def test_a_grid_across_a_clock_change_is_the_same_instants_in_three_zones(site, team):
    """New York's clocks go forward on 14 March 2027, Berlin's two weeks later, Kolkata's never."""
    zones = {"ana": "America/New_York", "ben": "Europe/Berlin", "chandra": "Asia/Kolkata"}
    ana, ben, chandra = (
        team.add(site.person(name, time_zone=zone), "manager") for name, zone in zones.items()
    )
    daily = "DTSTART;TZID=Europe/Berlin:20270301T150000", "DURATION:PT1H", "RRULE:FREQ=DAILY"
    assert ben.post("/users/calendars/import", body=vcalendar(vevent(*daily))).ok
    shifts = [{"weekday": day, "start": "10:00", "end": "20:30"} for day in (1, 5)]
    assert chandra.put("/users/working-hours", {"shifts": shifts}).ok
    days = {"first_day": "2027-03-12", "last_day": "2027-03-29", "days": [1, 5]}
    grid = days | {"start": "09:00", "end": "11:00", "step": 60}
    poll = Poll(team, ana, options=[], grid=grid)

    def suggested(person):
        found = {time[5:13]: answer for time, answer in poll.read(person)["suggested"].items()}
        return {time: answer for time, answer in found.items() if time[3:5] in {"12", "15", "29"}}

    assert suggested(ben) == {
        "03-12T14": "no",
        "03-12T15": "yes",
        "03-15T13": "yes",
        "03-15T14": "no",
        "03-29T13": "no",
        "03-29T14": "yes",
    }
    assert [time for time, answer in suggested(chandra).items() if answer != "yes"] == ["03-12T15"]

    on_their_clocks = {ana: "09:00", ben: "14:00", chandra: "18:30"}
    for person, clock in on_their_clocks.items():
        assert poll.vote(person, {f"2027-03-15T{clock}": "yes"}).ok
    assert tallies(poll.read()["best"]) == [("03-15T13:00", 3, 0, 0)]
    decided = poll.decide("2027-03-15T18:30", chandra).ok
    assert Calendar(ben, team.general).times() == ["03-15T13:00"]
    assert replies(team, decided["event_id"]) == dict.fromkeys(zones, "yes")
    for person, clock in {ana: "09:00", ben: "14:00"}.items():
        assert clock in told(person, "POLL_DECIDED")[0]["title"]


@sqlite_only
@pytest.mark.parametrize(
    ("day", "hours"),
    [("2027-03-28", [0, 1]), ("2027-10-31", [23, 0, 1, 2])],
    ids=["skip", "repeat"],
)
def test_a_grid_has_the_hours_that_really_pass_on_the_night_of_a_change(team, day, hours):
    night = {"start": "01:00", "end": "04:00", "step": 60, "time_zone": "Europe/Berlin"}
    poll = Poll(team, options=[], duration=120, grid=night | {"first_day": day, "last_day": day})
    options = poll.read()["options"]
    assert [int(one["time"][11:13]) for one in options] == hours
    assert poll.decide(options[0]["time"]).ok
    assert Calendar(team.owner, team.general).events()[0]["end_time"] == options[1]["end_time"]


def test_a_deadline_reminds_those_who_have_not_answered_and_then_closes(
    site, team, owner, manager, member
):
    poll = Poll(team, options=[at(10, day=9)], deadline=at(9, day=3))
    assert poll.vote(manager, {}).ok
    assert [len(told(one, "POLL_OPENED")) for one in (owner, manager, member)] == [0, 1, 1]

    site.clock.advance(days=2, minutes=1)
    assert [len(told(one, "POLL_REMINDER")) for one in (owner, manager, member)] == [0, 0, 1]
    assert owner.post(f"{poll.path}/remind").ok
    assert owner.post(f"{poll.path}/remind").status == 429
    assert [len(told(one, "POLL_REMINDER")) for one in (manager, member)] == [0, 2]

    site.clock.advance(days=1)
    assert poll.vote(member, {}).refusal == (409, "poll_closed")
    assert len(told(owner, "POLL_CLOSED")) == 1
    assert owner.put(poll.path, {"deadline": None}).ok["state"] == "open"
    assert poll.vote(member, {}).ok


def test_a_guest_answers_and_learns_nothing_of_the_group(site, team, owner, member, visitor, admin):
    Lab(admin, team, capacity=10)
    poll = Poll(team)
    assert poll.vote(member, {at(10): "yes"}).ok
    link = poll.share()
    assert poll.read(member)["guest_url"] is None

    first = visitor.put("/guest-poll", {"name": "Gus", "votes": {at(10): "no"}}, params=link).ok
    own = link | {"ballot": first["ballot"]}
    assert visitor.put("/guest-poll", {"name": "Gus", "votes": {at(10): "yes"}}, params=own).ok

    assert visitor.get("/guest-poll", params=own).ok["votes"] == {at(10): "yes"}
    seen = site.visitor().get("/guest-poll", params=link)
    assert tallies(seen.ok["options"])[0] == ("01-05T10:00", 2, 0, 0)
    private = "robotics", "general", "member", "owner", "gus", "hacklab", "gid", poll.id.lower()
    assert [word for word in private if word in seen.content.decode().lower()] == []
    assert not [one for one in site.items() if link["key"] in one.data or own["ballot"] in one.data]

    assert owner.delete(f"{poll.path}/guest-link").status == 200
    assert poll.share() != link
    assert visitor.get("/guest-poll", params=own).refusal == (404, "dead_link")
    guest = poll.read()["ballots"][1]
    assert (guest["name"], guest["username"], poll.read()["seats"]) == ("Gus", None, 3)
    assert owner.delete(f"{poll.path}/guests/{member.oid}").status == 404
    assert owner.delete(f"{poll.path}/guests/{guest['guest_id']}").status == 200
    assert poll.read()["answered"] == 1


@sqlite_only
def test_guests_are_limited_by_address_by_ballot_and_in_all(site, team, member):
    poll = Poll(team)
    link = poll.share()

    def answer(address, **more):
        body = {"name": "Guest", "votes": {}}
        return site.visitor(address=f"203.0.113.{address}").put(
            "/guest-poll", body, params=link | more
        )

    ballot = answer(0).ok["ballot"]
    assert [answer(0).status for _ in range(30)] == [200] * 29 + [429]
    assert [answer(1, ballot=ballot).status for _ in range(21)] == [200] * 20 + [429]
    assert {answer(address).status for address in range(1, 71)} == {200}
    assert answer(99).refusal == (409, "poll_full")
    assert poll.vote(member, {}).ok


def test_ballots_go_with_their_member_and_polls_with_their_group(site, team, member, visitor):
    poll = Poll(team, deadline=at(8))
    link = poll.share()
    assert poll.vote(member, {at(10): "yes"}).ok

    assert team.owner.delete(f"{team.path}/users/member").ok
    assert poll.read()["ballots"] == []
    site.drain()
    assert not [item for item in site.items() if item.key.sort.startswith("BALLOT")]

    assert team.owner.delete(team.path).ok
    assert visitor.get("/guest-poll", params=link).status == 404
    site.drain()
    assert not [one for one in site.items() if poll.id in one.data and "INBOX" not in one.key.sort]


@sqlite_only
def test_bad_polls_and_votes_are_refused_by_their_field(team, owner):
    def grid(**changes):
        return {"options": [], "grid": GRID | changes}

    for field, changes in [
        ("options", {"options": [at(10, day=-1)]}),
        ("options", {"options": [at(10, day=400)]}),
        ("options", {"options": [at(hour) for hour in range(51)]}),
        ("deadline", {"deadline": at(15)}),
        ("deadline", {"deadline": at(0, day=0)}),
        ("duration", grid() | {"duration": 240}),
        ("grid", grid(last_day="2027-01-04")),
        ("grid", grid(days=[7])),
        ("grid", grid(last_day="2027-02-28", end="24:00")),
        ("grid.start", grid(start="9am")),
    ]:
        refused = owner.post(f"{team.general}/polls", Poll.USUAL | changes)
        assert (refused.status, refused.json["errors"][0]["field"]) == (400, field), changes
    assert owner.post(f"{team.general}/polls", Poll.USUAL | {"grid": GRID}).status == 400

    poll = Poll(team)
    for votes in ({at(11): "yes"}, {at(10): "perhaps"}, {"noon": "yes"}, [at(10)]):
        assert poll.vote(owner, votes).status == 400
    assert poll.decide(at(11)).status == 400
    team.owner.site.clock.advance(days=1, hours=2)
    assert poll.decide(at(10)).refusal == (400, "in_the_past")
