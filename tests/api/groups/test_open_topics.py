import pytest

from chalicelib.actions.groups.topic_filling import PER_STEP
from chalicelib.domain.groups.topics import MAX_FOR_EVERYONE
from tests.support.stores import sqlite_only


def inside(manager, topic):
    return sorted(one["username"] for one in manager.get(f"{topic}/users").ok)


def told(site, person, type):
    site.drain()
    return [one["title"] for one in person.get("/notifications").ok if one["type"] == type]


def waiting(person, team):
    return [(one["topic"], one["username"]) for one in person.get(f"{team.path}/join-requests").ok]


def outsider_items(site):
    site.drain()
    return [item.key for item in site.items() if item.key.sort.startswith("OUTSIDER#")]


def test_a_member_joins_a_topic_once_it_is_open(team, owner, member, observer):
    topic = team.add_topic("Trips")
    assert member.get(topic).ok["open"] is False
    assert member.post(f"{topic}/users/member").status == 403

    assert owner.put(topic, {"open": True}).ok["open"] is True
    assert member.get(f"{topic}/messages").status == 403
    assert member.post(f"{topic}/users/observer").status == 403
    assert member.post(f"{topic}/users/member", {"event_perm": True}).status == 403
    joined = member.post(f"{topic}/users/MEMBER").ok
    assert (joined["message_perm"], joined["event_perm"]) == (True, False)
    assert member.post(f"{topic}/users/member").status == 409
    assert observer.post(f"{topic}/users/observer").ok["message_perm"] is False
    assert member.get(f"{topic}/messages").ok == []


@sqlite_only
def test_closing_a_topic_stops_a_join_that_is_under_way(site, team, owner, member):
    topic = team.add_topic("Trips", open=True)
    site.store.before_next_commit(lambda: owner.put(topic, {"open": False}).ok)
    assert member.post(f"{topic}/users/member").status == 403


def test_leaving_and_joining_again_does_not_lift_a_ban_on_posting(team, owner, member):
    seat = team.add_topic("Trips", member, open=True) + "/users/member"
    assert owner.put(seat, {"message_perm": False}).ok
    for _ in range(2):
        assert member.delete(seat).ok
        assert member.post(seat).ok["message_perm"] is False
    assert member.delete(seat).ok
    assert owner.post(seat).ok["message_perm"] is True


def test_a_topic_for_everyone_takes_in_present_members_and_each_kind_of_newcomer(
    site, team, owner, member
):
    topic = team.add_topic("News", everyone=True)
    _, _, invited, linked = (site.person(name) for name in ("added", "role", "invited", "linked"))
    assert owner.post(f"{team.path}/users/added").ok
    assert owner.patch(f"{team.path}/users", {"add": [{"username": "role", "role": "observer"}]}).ok
    invitation = owner.post(f"{team.path}/invitations", {"username": "invited"}).ok
    assert invited.post(f"/invitations/{invitation['id']}/accept").ok
    token = owner.post(f"{team.path}/join-links").ok["url"].partition("#")[2]
    assert linked.post("/join", {"token": token}).ok
    assert inside(owner, topic) == ["added", "invited", "linked", "member", "owner", "role"]

    assert member.delete(f"{topic}/users/member").ok
    assert owner.put(topic, {"description": "Read this.", "everyone": True}).ok["everyone"]
    assert owner.put(topic, {"everyone": False}).ok["everyone"] is False
    team.add(site.person("late"))
    assert {"member", "late"}.isdisjoint(inside(owner, topic))


@sqlite_only
def test_a_crowd_joins_as_many_topics_for_everyone_as_a_group_may_have(site, team, owner):
    topics = [team.add_topic(f"T{n}", everyone=True) for n in range(MAX_FOR_EVERYONE)]
    refusal = owner.post(team.topic_path("More"), {"everyone": True})
    assert (refusal.status, refusal.json["code"]) == (409, "too_many_for_everyone")
    crowd = [{"username": site.person(f"p{n}").username, "role": "contributor"} for n in range(11)]
    assert owner.patch(f"{team.path}/users", {"add": crowd}).ok
    assert len(inside(owner, topics[-1])) == 12
    assert owner.delete(topics[0]).ok
    assert owner.post(team.topic_path("More"), {"everyone": True}).ok


@sqlite_only
def test_a_newcomer_is_not_missed_by_a_topic_made_at_that_moment(site, team, owner, outsider):
    site.store.before_next_commit(lambda: team.add_topic("News", everyone=True))
    team.add(outsider)
    assert inside(owner, team.topic_path("News")) == ["outsider", "owner"]

    late = site.person("late")
    site.store.before_next_commit(lambda: team.add(late))
    topic = team.add_topic("More", everyone=True)
    assert outsider.delete(f"{topic}/users/outsider").ok
    site.drain()
    assert inside(owner, topic) == ["late", "owner"]


@sqlite_only
@pytest.mark.parametrize("way", ["add everyone", "setting"])
def test_a_job_finishes_a_large_group_and_each_is_told_once(site, team, owner, manager, way):
    people = [team.add(site.person(f"p{n}")) for n in range(2 * PER_STEP)]
    topic = team.add_topic("News")
    if way == "setting":
        assert manager.put(topic, {"everyone": True}).ok
    else:
        assert manager.post(f"{topic}/users").ok == {"finished": False}
    assert len(inside(owner, topic)) <= PER_STEP + 1
    site.drain()
    assert len(inside(owner, topic)) == len(people) + 2
    assert manager.post(f"{topic}/users").ok
    for person in (people[0], people[-1]):
        assert told(site, person, "USER_ADDED_TO_TOPIC") == [
            "Manager added you to News in Robotics"
        ]
    assert [one["kind"] for one in owner.get(f"{topic}/messages").ok] == ["self_added"]


def test_a_request_to_join_is_declined_and_then_approved(site, team, owner, member, observer):
    topic = team.add_topic("Budget")
    for _ in range(2):
        assert member.post(f"{topic}/join-requests").status == 201
    assert waiting(owner, team) == waiting(member, team) == [("Budget", "member")]
    assert waiting(observer, team) == []
    assert told(site, owner, "TOPIC_JOIN_REQUESTED") == ["Member asks to join Budget in Robotics"]

    assert owner.delete(f"{topic}/join-requests/member").status == 200
    assert (len(told(site, member, "TOPIC_JOIN_DECLINED")), waiting(owner, team)) == (1, [])

    assert member.post(f"{topic}/join-requests").ok
    assert owner.post(f"{topic}/users/member").ok
    assert (len(told(site, member, "USER_ADDED_TO_TOPIC")), outsider_items(site)) == (1, [])


@sqlite_only
def test_no_request_outlives_its_topic_its_member_or_being_added(site, team, owner, member):
    first, second, third = (team.add_topic(name) for name in "ABC")
    site.store.before_next_commit(lambda: owner.post(f"{first}/users/member").ok)
    assert member.post(f"{first}/join-requests").status == 409
    for topic in (second, third):
        assert member.post(f"{topic}/join-requests").ok
    assert owner.delete(second).ok
    assert (waiting(owner, team), len(outsider_items(site))) == ([("C", "member")], 1)
    assert member.delete(f"{team.path}/users/member").ok
    team.add(member)
    assert (waiting(owner, team), outsider_items(site)) == ([], [])


@sqlite_only
def test_a_new_groups_first_topic_is_closed_unless_asked_otherwise(owner, team):
    settings = {"open": True, "default_event_perm": True}
    gid = owner.post("/groups", {"name": "Choir", "general_topic": settings}).ok["gid"]
    assert settings.items() <= owner.get(f"/groups/{gid}/topics/General").ok.items()
    assert not any(owner.get(team.general).ok[name] for name in settings)
