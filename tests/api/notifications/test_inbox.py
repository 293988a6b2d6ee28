from chalicelib.domain.notifications.inbox import MOST_COUNTED
from tests.api.notifications.steps import MENTION, inbox, notice, notify, say, unread
from tests.support.site import at_once
from tests.support.stores import sqlite_only


def test_a_mention_arrives_with_a_link_to_the_message(team, owner, member):
    id = say(owner, team.general, "Ready, @member?")
    topic_id = owner.get(team.general).ok["id"]

    [entry] = inbox(member, MENTION)

    assert entry["title"] == "Owner mentioned you in General (Robotics)"
    assert entry["body"] == "Ready, @member?"
    assert entry["link"] == f"/groups/{team.gid}/topics/{topic_id}?message={id}"
    assert entry["read"] is False


def test_reading_one_lowers_the_count_once(site, owner):
    notify(site, owner, text="first")
    notify(site, owner, text="second")
    path = f"/notifications/{inbox(owner)[0]['id']}/read"

    assert [owner.post(path).ok["unread"] for _ in range(2)] == [1, 1]
    assert [(e["body"], e["read"]) for e in inbox(owner)] == [("second", True), ("first", False)]


def test_marking_all_read_spares_what_came_after_the_last_one_seen(site, owner):
    site.clock.stop()
    notify(site, owner)
    seen = inbox(owner)[0]["id"]
    notify(site, owner)

    assert owner.post("/notifications/read", {"id": seen}).ok["unread"] == 1
    assert [entry["read"] for entry in inbox(owner)] == [False, True]
    assert owner.post("/notifications/read").ok["unread"] == 0


@sqlite_only
def test_a_mark_in_the_future_does_not_silence_later_notifications(site, owner):
    assert owner.post("/notifications/read", {"id": "29990101T000000000000Z"}).ok["newest"] is None
    notify(site, owner)
    assert inbox(owner)[0]["read"] is False


@sqlite_only
def test_nobody_can_mark_anothers_notification(site, owner, outsider):
    notify(site, owner)
    answer = outsider.post(f"/notifications/{inbox(owner)[0]['id']}/read")
    assert answer.refusal == (404, "no_such_notification")


def test_the_bell_costs_one_round_trip(site, owner):
    notify(site, owner)
    with site.store.round_trips() as calls:
        assert owner.get("/notifications/unread").ok["unread"] == 1
    assert calls == ["get"]


def test_entries_expire_and_leave_the_count(site, owner):
    notify(site, owner, text="old")
    site.clock.advance(days=60)
    notify(site, owner, text="new")
    site.clock.advance(days=31)

    assert [entry["body"] for entry in inbox(owner)] == ["new"]
    assert unread(owner) == 1


@sqlite_only
def test_the_bell_stops_counting_but_the_list_goes_on(site, owner):
    site.context().commit(*[notice(owner) for _ in range(MOST_COUNTED)])
    notify(site, owner)

    assert unread(owner) == MOST_COUNTED
    assert [entry["read"] for entry in inbox(owner)] == [False] * (MOST_COUNTED + 1)


@sqlite_only
def test_ones_own_act_is_listed_without_ringing(admin, outsider):
    assert admin.post("/groups", {"name": "Mine"}).ok
    assert unread(admin) == 0
    assert outsider.post("/groups", {"name": "Theirs"}).ok

    assert [(entry["title"], entry["read"]) for entry in inbox(admin)] == [
        ("Outsider created the group Theirs", False),
        ("Admin created the group Mine", True),
    ]


@sqlite_only
def test_the_inbox_follows_a_change_of_language_and_zone(site, owner):
    notify(site, owner, event="EVENT_REMINDER", title="Demo")
    assert owner.put("/users", {"language": "es", "time_zone": "Europe/Madrid"}).ok
    assert inbox(owner)[0]["title"] == "Recordatorio: Demo, lun 5 jul 2027, 18:30 CEST"


@sqlite_only
def test_a_quoted_message_follows_its_edit_and_its_deletion(site, team, owner, member):
    path = f"{team.general}/messages/{say(owner, team.general, '@member the code is 4711')}"
    site.drain()

    assert owner.put(path, {"text": "@member ask me"}).ok
    assert inbox(member, MENTION)[0]["body"] == "@member ask me"
    assert not any("code is" in item.data for item in site.items())
    assert owner.delete(path).ok
    assert inbox(member, MENTION)[0]["body"] == ""


@sqlite_only
def test_whoever_leaves_a_topic_keeps_only_the_headline(site, team, owner, member):
    topic = team.add_topic("Plans", member)
    say(owner, topic, "@member secret")
    site.drain()
    assert owner.delete(f"{topic}/users/member").ok
    assert [entry["body"] for entry in inbox(member, MENTION)] == [""]


def test_notices_that_race_for_one_inbox_all_arrive(site, owner):
    site.context().commit(*[notice(owner, text=str(number)) for number in range(4)])
    at_once(site.drain, site.drain, site.drain)
    assert sorted(entry["body"] for entry in inbox(owner)) == ["0", "1", "2", "3"]
    assert unread(owner) == 4


def test_an_entry_follows_a_rename_and_keeps_no_name_after_a_deletion(site, team, owner):
    leaver = team.add(site.person("zebedee"))
    say(leaver, team.general, "Hello, @owner")
    site.drain()
    assert leaver.put("/users", {"name": "Zeb Newname"}).ok
    assert inbox(owner, MENTION)[0]["title"].startswith("Zeb Newname mentioned you")
    assert leaver.delete("/accounts/zebedee").status == 200
    assert inbox(owner, MENTION)[0]["title"].startswith("Deleted user mentioned you")
    assert "zeb" not in str(site.items()).lower()
