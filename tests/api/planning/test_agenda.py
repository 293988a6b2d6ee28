"""One agenda across groups and boards."""

from tests.support.boards import Kanban
from tests.support.events import Calendar
from tests.support.groups import Team
from tests.support.rooms import Lab, at


def agenda(person, **params):
    return [
        (one["kind"], one["name"]) for page in person.pages("/agenda", **params) for one in page
    ]


def test_it_merges_my_events_my_groups_bookings_and_my_due_dates(
    team, owner, member, admin, outsider
):
    choir, lab = Team(outsider, "Choir"), Lab(admin, team)
    choir.add(member)
    Calendar(outsider, choir.general).plan(at(9), "Rehearsal", rrule="FREQ=WEEKLY")
    Calendar(owner, team.general).plan(at(14), "With a room", room=lab.name)
    Calendar(owner, team.add_topic("Private")).plan(at(8), "Not my topic")
    lab.pending(owner, 10, 11, title="Soldering")
    assert admin.post(lab.pending(owner, 11, 12) + "/deny").ok
    board = Kanban(member)
    board.add("Report", dueDate=at(12), assignedUsers=["member"])
    board.add("Much later", dueDate=at(12, day=30), assignedUsers=["member"])

    assert agenda(member) == [
        ("event", "Rehearsal"),
        ("booking", "Soldering"),
        ("task", "Report"),
        ("event", "With a room"),
        ("event", "Rehearsal"),
    ]
    assert agenda(member, limit=1) == agenda(member)
    [item] = member.get("/agenda", params={"after": at(14.5), "before": at(20)}).ok
    assert (item["topic"], item["booking"]["status"]) == ("General", "pending")


def test_its_round_trips_do_not_grow_with_the_number_of_topics(site, team, owner):
    def round_trips():
        with site.store.round_trips() as calls:
            assert owner.get("/agenda").ok
        return len(calls)

    Calendar(owner, team.general).plan(at(9))
    few = round_trips()
    for name in "ABC":
        Calendar(owner, Team(owner, name).add_topic(name)).plan(at(9), rrule="FREQ=DAILY")

    assert round_trips() == few


def test_its_window_is_bounded(owner):
    assert owner.get("/agenda", params={"before": "2029-01-01"}).status == 400
    assert owner.get("/agenda", params={"before": "2026-01-01"}).status == 400


def test_attention_lists_unread_topics_overdue_tasks_and_decisions(
    team, owner, member, admin, outsider
):
    lab = Lab(admin, team)
    approver = lab.add_approver()
    lab.pending(owner, title="Soldering")
    assert owner.post(f"{team.general}/messages", {"text": "Hello"}).ok
    Kanban(member).add("Late", dueDate=at(9, day=-3), assignedUsers=["member"])
    assert outsider.post(Team(outsider, "Choir").path + "/invitations", {"username": "member"}).ok

    mine = member.get("/agenda/attention").ok

    assert [(one["topic"], one["unread"]) for one in mine["unread"]] == [("General", 1)]
    assert [one["name"] for one in mine["overdue"]] == ["Late"]
    assert [one["group_name"] for one in mine["invitations"]] == ["Choir"]
    assert mine["to_approve"] == []
    assert [one["name"] for one in approver.get("/agenda/attention").ok["to_approve"]] == [
        "Soldering"
    ]
