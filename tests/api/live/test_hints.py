"""Who hears of which change."""

import pytest

from chalicelib.repos.live import hints
from chalicelib.repos.store import Item, Key, Put
from tests.api.groups.test_pictures import choose
from tests.support.boards import Kanban
from tests.support.events import Calendar
from tests.support.groups import Team
from tests.support.rooms import Lab, at
from tests.support.site import PASSWORD
from tests.support.stores import sqlite_only
from tests.support.switchboard import Switchboard


@pytest.fixture
def connect(site):
    return Switchboard(site).connect


def say(person, topic_path):
    assert person.post(topic_path + "/messages", {"text": "Hello"}).ok


def name_of(team, topic_path):
    return f"group/{team.gid}/topic/{team.owner.get(topic_path).ok['id']}"


def test_a_post_reaches_its_topic_and_nobody_else(connect, team, owner, member, manager, admin):
    secret = team.add_topic("Secret", member)
    inside = connect(member)
    outside = [connect(manager), connect(admin, f"group/{team.gid}")]
    say(owner, secret)
    assert inside.heard() == {name_of(team, secret) + "/chat"}
    assert [ear.heard() for ear in outside] == [set(), set()]


def test_a_removed_member_hears_that_and_nothing_more(connect, team, owner, member):
    ear = connect(member, f"group/{team.gid}")
    say(owner, team.general)
    assert owner.delete(f"{team.path}/users/member").ok
    say(owner, team.general)
    assert ear.heard() == {"me/access"}
    say(owner, team.general)
    assert ear.heard() == set()


@sqlite_only
def test_someone_removed_from_a_topic_hears_no_more_of_it(connect, team, owner, member):
    secret = team.add_topic("Secret", member)
    ear = connect(member)
    assert owner.delete(secret + "/users/member").ok
    assert "me/access" in ear.heard()
    say(owner, secret)
    assert ear.heard() == set()


@sqlite_only
def test_a_new_member_hears_the_group_on_the_same_socket(connect, team, owner, outsider):
    ear = connect(outsider)
    team.add(outsider)
    assert "me/access" in ear.heard()
    say(owner, team.general)
    assert ear.heard() == {name_of(team, team.general) + "/chat"}


@sqlite_only
def test_how_far_someone_has_read_is_told_only_to_them(connect, team, owner, member):
    say(owner, team.general)
    theirs, other = connect(member), connect(owner)
    assert member.post(team.general + "/read", {}).ok
    assert theirs.heard() == {f"me/read/{team.gid}/{owner.get(team.general).ok['id']}"}
    assert other.heard() == set()


def test_a_new_name_reaches_those_who_share_a_group_or_a_conversation(
    site, connect, team, owner, member, outsider
):
    chess = Team(member, "Chess")
    friend = chess.add(site.person("friend"))
    assert friend.post(f"{chess.path}/accept").ok
    assert member.post("/conversations", {"usernames": ["friend"]}).ok
    assert member.delete(f"{chess.path}/users/friend").ok
    ears = [connect(one, f"group/{team.gid}") for one in (member, owner, friend, outsider)]
    assert member.put("/users", {"name": "Renamed"}).ok
    assert ["people/accounts" in ear.heard() for ear in ears] == [True, True, True, False]


@sqlite_only
def test_a_new_picture_reaches_only_those_who_may_see_it(connect, team, owner, member):
    ears = [connect(member), connect(owner)]
    assert choose(member).ok
    assert ["people/pictures" in ear.heard() for ear in ears] == [True, False]
    assert member.post(f"{team.path}/accept").ok
    assert member.delete("/accounts/member/picture").status == 200
    assert ["people/pictures" in ear.heard() for ear in ears] == [True, True]


@sqlite_only
def test_signing_out_ends_that_sessions_socket_alone(site, connect, team, owner, member):
    phone = site.visitor()
    assert phone.post("/auth/login", {"username": "member", "password": PASSWORD}).ok
    ended, other = connect(phone), connect(member)
    assert phone.post("/auth/logout").status < 300
    say(owner, team.general)
    assert (ended.heard(), ended.ended) == (set(), True)
    assert name_of(team, team.general) + "/chat" in other.heard()


@sqlite_only
def test_suspension_ends_the_socket(connect, member, admin):
    ear = connect(member)
    assert admin.put("/accounts/member/active", {"active": False}).ok
    assert (ear.heard(), ear.ended) == (set(), True)


@sqlite_only
def test_a_bot_listens_until_its_token_is_revoked(site, connect, team, owner, member):
    made = member.post("/accounts/member/tokens", {"name": "Bot", "current_password": PASSWORD}).ok
    ear = connect(site.visitor(token=made["token"]))
    say(owner, team.general)
    assert name_of(team, team.general) + "/chat" in ear.heard()
    assert member.delete(f"/accounts/member/tokens/{made['id']}").status < 300
    assert (ear.heard(), ear.ended) == (set(), True)


@sqlite_only
@pytest.mark.parametrize("named", [{"username": "outsider"}, {"email": "outsider@example.org"}])
def test_an_invitation_reaches_the_invitee_and_managers(
    site, connect, team, owner, member, manager, outsider, named
):
    ears = [connect(one) for one in (outsider, manager, member)]
    assert owner.post(team.path + "/invitations", named).ok
    heard = [{name for name in ear.heard() if "invitations" in name} for ear in ears]
    assert heard == [{"me/invitations"}, {f"group/{team.gid}/invitations"}, set()]


@sqlite_only
def test_a_request_to_join_reaches_managers_and_the_asker(site, connect, team, member, manager):
    closed = team.add_topic("Secret")
    ears = [connect(one) for one in (member, manager, team.add(site.person("other")))]
    assert member.post(closed + "/join-requests").ok
    heard = [f"group/{team.gid}/join-requests" in ear.heard() for ear in ears]
    assert heard == [True, True, False]


@sqlite_only
def test_an_event_hints_its_calendar(connect, team, owner, member):
    ear = connect(member)
    Calendar(owner, team.general).plan(at(10))
    assert ear.heard() == {name_of(team, team.general) + "/calendar"}


@sqlite_only
def test_a_board_is_heard_as_far_as_it_may_be_read(site, connect, owner, outsider):
    board = Kanban(owner)
    shared = connect(board.share(site.person("friend"), "READ"))
    stranger = connect(outsider, f"board/{board.id}")
    task = board.add()
    assert f"board/{board.id}/tasks" in shared.heard()
    assert stranger.heard() == set()
    board.publish()
    assert owner.post(board.task_path(task) + "/comments", {"text": "Soon"}).ok
    assert f"board/{board.id}/parts" in shared.heard()
    assert stranger.heard() == {f"board/{board.id}/details", f"board/{board.id}/tasks"}


@sqlite_only
def test_a_booking_reaches_its_group_staff_and_those_watching_rooms(
    connect, team, owner, member, admin, outsider
):
    lab = Lab(admin, team)
    ears = [connect(member), connect(lab.add_approver()), connect(outsider, "rooms", "site")]
    away = connect(outsider)
    lab.pending(owner)
    assert [ear.heard() for ear in ears] == [{"me/bookings"}, {"me/bookings"}, {"rooms/schedule"}]
    assert away.heard() == set()


@sqlite_only
def test_a_job_gives_hints_too(site, connect, team, owner, member):
    site.drain()
    ear = connect(member)
    assert owner.post(team.general + "/messages", {"text": "Look, @member"}).ok
    ear.heard()
    site.drain()
    assert "me/inbox" in ear.heard()


def test_members_who_are_away_cost_no_read(site, team, owner, member):
    switchboard = Switchboard(site)
    for _ in range(3):
        switchboard.connect(member)
    switchboard.deliver()
    say(owner, team.general)
    with site.store.round_trips() as calls:
        switchboard.deliver()
    assert calls == ["get"]


@sqlite_only
@pytest.mark.parametrize("away", [0, 8])
def test_many_listeners_are_told_apart_among_any_number_who_are_away(
    site, connect, team, owner, away
):
    people = [team.add(site.person(f"p{n}")) for n in range(4 + away)]
    first, *others, last = sorted(people, key=lambda person: person.oid)
    secret = team.add_topic("Secret", *others, last)
    ears = [connect(one) for one in (first, *others[:2], last)]
    say(owner, secret)
    assert [bool(ear.heard()) for ear in ears] == [False, True, True, True]


def test_a_new_kind_in_a_known_partition_is_hinted_to_its_readers():
    assert hints.hints_for([Key("GROUP#7#TOPIC#a", "QUIZ#1"), Key("USER#b", "HOBBY")]) == {
        ("topic/7/a", "group/7/topic/a/quiz"),
        ("user/b", "me/hobby"),
    }


def test_writing_to_an_unknown_partition_fails_a_test(sqlite_site):
    with pytest.raises(pytest.fail.Exception, match="declare it silent"):
        sqlite_site.store.commit([Put(Item(Key("QUIZ#1", "META"), "{}", 1))])
