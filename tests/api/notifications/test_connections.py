"""A group's Discord and Slack channels."""

import pytest

from tests.api.notifications.steps import MENTION, inbox, notify, say
from tests.support.hooks import SECRET, UNKNOWN_WEBHOOK
from tests.support.stores import sqlite_only


@pytest.fixture
def hook(hooks):
    return hooks.new("discord")


@pytest.fixture
def connect(site, team, hook):
    def connect(manager, *topics, events=(MENTION,), **fields):
        site.drain()
        body = {"service": "discord", "webhook": hook.url, "events": events, "topics": topics}
        return manager.post(team.path + "/connections", body | fields)

    return connect


def listed(team):
    return team.owner.get(team.path + "/connections").ok


def test_a_channel_gets_the_chosen_events_of_the_chosen_topics(
    site, team, owner, member, outsider, connect, hook
):
    private = team.add_topic("Private", member)
    assert connect(owner, "general", events=[MENTION, "GROUP_MEMBER_JOINED"]).status == 201

    say(owner, team.general, "@member in the open")
    say(owner, private, "@member in private")
    site.drain()
    team.add(outsider)
    assert owner.delete(team.path + "/users/outsider").ok
    site.drain()

    assert [text.rpartition("\n")[0] for text in hook.texts] == [
        "Owner wrote in General (Robotics)\n@member in the open",
        "Outsider joined Robotics",
    ]


@sqlite_only
def test_a_channel_hears_of_its_own_groups_bookings_only(site, team, owner, connect, hook):
    event = "BOOKING_STATUS_CHANGED"
    assert connect(owner, events=[event]).ok
    for gid in (team.gid, team.gid + 1):
        notify(site, owner, event=event, group_id=str(gid), title="Demo", status="completed")
    assert [text.partition("\n")[0] for text in hook.texts] == ["The booking “Demo” is confirmed"]


@sqlite_only
def test_members_see_that_a_topic_is_connected_but_not_where_to(team, owner, member, connect):
    other = team.add_topic("Other", member)
    created = connect(owner, "General", name="#club")

    [shown] = member.get(team.general + "/connections").ok
    assert shown == {
        "id": created.ok["id"],
        "name": "#club",
        "service": "discord",
        "events": [MENTION],
    }
    assert member.get(other + "/connections").ok == []
    assert SECRET not in created.content.decode() + str(listed(team))


@sqlite_only
def test_a_manager_cannot_connect_or_redirect_a_topic_they_are_not_in(
    team, owner, manager, connect, hooks
):
    team.add_topic("Private")
    assert connect(manager, "Private").refusal == (403, "not_in_topic")

    path = f"{team.path}/connections/{connect(owner, 'Private').ok['id']}"
    assert manager.put(path, {"webhook": hooks.new("discord").url}).refusal == (403, "not_in_topic")


@sqlite_only
@pytest.mark.parametrize(
    "loss",
    [
        lambda team: team.owner.delete(team.topic_path("Plans") + "/users/manager"),
        lambda team: team.owner.put(team.path + "/users/manager", {"local_admin": False}),
        lambda team: team.owner.delete(team.path + "/users/manager"),
    ],
)
def test_it_stalls_with_its_owners_access_until_someone_takes_it_over(
    site, team, owner, manager, member, connect, hook, loss
):
    plans = team.add_topic("Plans", manager, member)
    assert connect(manager, "Plans").ok
    say(owner, plans, "@member one")
    assert loss(team).ok
    site.drain()
    [stalled] = listed(team)
    assert hook.requests == 0
    assert "take it over" in stalled["problem"]

    taken = owner.put(f"{team.path}/connections/{stalled['id']}", stalled).ok
    say(owner, plans, "@member two")
    site.drain()
    assert (taken["owner"], taken["problem"], len(hook.texts)) == ("owner", None, 1)


def test_a_dead_channel_is_switched_off_and_a_test_revives_it(
    site, team, owner, member, connect, hook
):
    id = connect(owner, "General").ok["id"]
    hook.answers = [UNKNOWN_WEBHOOK]
    say(owner, team.general, "@member hello")

    [told] = inbox(owner, "WEBHOOK_DISABLED")
    assert told["title"] == "A Discord connection of Robotics was switched off"
    assert listed(team)[0]["problem"] == "It was switched off. Discord answered 404 (10015)."

    test = owner.post(f"{team.path}/connections/{id}/tests").ok
    site.drain()
    assert owner.get(f"/users/notifications/tests/{test['id']}").ok["state"] == "sent"
    assert listed(team)[0]["problem"] is None


@sqlite_only
def test_it_follows_a_topics_rename_and_deletion(site, team, owner, connect):
    plans = team.add_topic("Plans")
    assert connect(owner, "Plans", "General").ok
    topic_id = owner.put(plans, {"topic": "Ideas"}).ok["id"]
    assert listed(team)[0]["topics"] == ["Ideas", "General"]

    assert owner.delete(team.topic_path("Ideas")).ok
    site.drain()
    assert listed(team)[0]["topics"] == ["General"]
    assert not any(topic_id in item.data for item in site.items())


@sqlite_only
@pytest.mark.parametrize("what", ["/connections/{id}", ""])
def test_deleting_it_or_its_group_erases_the_address(
    site, team, owner, member, connect, hook, what
):
    id = connect(owner, "General").ok["id"]
    say(owner, team.general, "@member hello")
    assert owner.delete(team.path + what.format(id=id)).ok
    site.drain()
    assert hook.requests == 0
    assert not any(SECRET in item.data for item in site.items())


@sqlite_only
@pytest.mark.parametrize(
    "fields",
    [
        {"events": ["ADMIN_GROUP_CREATED"]},
        {"events": []},
        {"topics": ["Nowhere"]},
        {"webhook": "https://other.example/hook"},
        {"service": "email"},
    ],
)
def test_bad_input_names_its_field(owner, connect, fields):
    answer = connect(owner, **fields)
    assert (answer.status, [answer.json["errors"][0]["field"]]) == (400, list(fields))


@sqlite_only
def test_a_stale_edit_is_refused(team, owner, connect):
    created = connect(owner).ok
    path = f"{team.path}/connections/{created['id']}"
    assert owner.put(path, created).ok
    assert owner.put(path, created).refusal == (409, "stale_version")


@sqlite_only
def test_the_limit_holds_in_a_race(site, team, owner, connect):
    for _ in range(9):
        assert connect(owner).ok
    site.store.before_next_commit(lambda: connect(owner).ok)
    assert connect(owner).refusal == (409, "too_many_connections")
    assert len(listed(team)) == 10
