from chalicelib.domain.core.notices import NoticeType


def usernames(client, path):
    return sorted(one["username"] for one in client.get(f"{path}/users").ok)


def test_a_new_member_joins_general_and_may_post_but_not_plan(member, team):
    seat = member.get(f"{team.general}/users/member").ok
    assert (seat["message_perm"], seat["event_perm"]) == (True, False)


def test_general_stays_general_under_another_name(site, owner, team):
    assert owner.put(team.general, {"topic": "Lobby"}).ok
    team.add(site.person("late"))
    assert usernames(owner, team.topic_path("Lobby")) == ["late", "owner"]


def test_a_deleted_general_can_be_made_again(site, owner, team):
    assert owner.delete(team.general).ok
    team.add(site.person("early"))
    assert owner.post(team.general).ok["general"]
    team.add(site.person("late"))
    assert usernames(owner, team.general) == ["late", "owner"]


def test_adding_twice_or_adding_nobody_is_refused(owner, member, team):
    assert owner.post(f"{team.path}/users/Member").refusal == (409, "already_member")
    assert owner.post(f"{team.path}/users/nobody").refusal == (404, "no_such_account")


def test_membership_reveals_no_address(owner, member, team):
    assert member.email not in owner.get(f"{team.path}/users").content.decode()


def test_the_owner_appoints_and_dismisses_managers_but_stays_one(site, owner, member, team):
    path = f"{team.path}/users/member"
    assert owner.put(path, {"local_admin": True}).ok["local_admin"]
    assert member.get(team.general).ok["event_perm"]
    assert not owner.put(path, {"local_admin": False}).ok["local_admin"]
    assert not member.get(team.general).ok["event_perm"]
    assert owner.put(f"{team.path}/users/owner", {"local_admin": False}).status == 409
    assert len(site.notices(NoticeType.USER_GROUP_ROLE_CHANGED)) == 2


def test_a_removed_member_loses_every_topic_and_regains_only_general(site, owner, member, team):
    plans = team.add_topic("Plans", member)
    assert member.post(f"{plans}/messages", {"text": "Mine"}).ok
    assert owner.delete(f"{team.path}/users/member").ok
    assert member.get(f"{plans}/messages").status == 404
    assert usernames(owner, plans) == ["owner"]

    team.add(member)
    for _ in ("before the clean-up", "and after"):
        assert member.get(f"{plans}/messages").refusal == (403, "not_in_topic")
        assert member.get(f"{team.general}/messages").ok == []
        site.drain()
    assert [one["username"] for one in owner.get(f"{plans}/messages").ok] == ["member"]


def test_a_post_that_races_with_its_authors_removal_is_refused(site, owner, member, team):
    site.store.before_next_commit(lambda: owner.delete(f"{team.path}/users/member").ok)
    assert member.post(f"{team.general}/messages", {"text": "Late"}).status == 404
    assert owner.get(f"{team.general}/messages").ok == []
