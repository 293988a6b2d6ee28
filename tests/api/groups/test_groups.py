from chalicelib.domain.core.notices import NoticeType
from tests.support.groups import Team
from tests.support.site import at_once


def test_a_group_is_created_whole_in_one_commit(site, owner):
    with site.store.round_trips() as calls:
        group = owner.post("/groups", {"name": " Chess "}).ok
    assert calls.count("commit") == 1
    assert (group["name"], group["owner_username"], group["local_admin"]) == (
        "Chess",
        "owner",
        True,
    )
    (seat,) = owner.get(f"/groups/{group['gid']}/topics/General/users").ok
    assert (seat["username"], seat["event_perm"], seat["message_perm"]) == ("owner", True, True)
    assert [one["gid"] for one in owner.get("/groups").ok] == [group["gid"]]
    assert site.notices(NoticeType.ADMIN_GROUP_CREATED)[0].context["group_name"] == "Chess"


def test_racing_creations_get_different_ids(owner):
    answers = at_once(*[lambda: owner.post("/groups", {"name": "Same"})] * 6)
    assert sorted(answer.ok["gid"] for answer in answers) == [1, 2, 3, 4, 5, 6]


def test_a_stale_version_is_refused_and_no_version_wins(owner, team):
    version = owner.get(team.path).ok["version"]
    assert owner.put(team.path, {"name": "A", "version": version}).ok["version"] == version + 1
    assert owner.put(team.path, {"name": "B", "version": version}).refusal == (409, "stale_version")
    assert owner.put(team.path, {"name": "C"}).ok["name"] == "C"


def test_a_transfer_makes_the_heir_a_manager_and_frees_the_owner(owner, member, outsider, team):
    assert owner.put(team.path, {"owner": "outsider"}).status == 400
    assert owner.delete(f"{team.path}/users/owner").refusal == (409, "is_owner")
    assert owner.put(team.path, {"owner": "MEMBER"}).ok["owner_username"] == "member"
    assert member.get(team.path).ok["local_admin"]
    assert owner.delete(f"{team.path}/users/owner").ok


def test_someone_who_leaves_during_a_transfer_does_not_become_owner(site, owner, manager, team):
    site.store.before_next_commit(lambda: manager.delete(f"{team.path}/users/manager").ok)
    assert owner.put(team.path, {"owner": "manager"}).status == 400


def test_someone_who_becomes_owner_while_leaving_stays(site, owner, manager, team):
    site.store.before_next_commit(lambda: owner.put(team.path, {"owner": "manager"}).ok)
    assert manager.delete(f"{team.path}/users/manager").refusal == (409, "is_owner")


def test_managers_delete_only_once_the_owner_allows_it(owner, manager, member, team):
    assert manager.delete(team.path).status == 403
    assert owner.put(team.path, {"managers_can_delete": True}).ok
    assert member.delete(team.path).status == 403
    assert manager.delete(team.path).ok


def test_a_deleted_group_is_gone_at_once_and_leaves_no_item(site, owner, member, team):
    kept = Team(owner, "Kept")
    topic = team.add_topic("Plans", member)
    for n in range(3):
        assert member.post(f"{topic}/messages", {"text": f"Secret {n}"}).ok
    assert owner.post(f"{team.path}/log", {"description": "Secret"}).ok

    assert owner.delete(team.path).ok
    assert member.get(f"{topic}/messages").status == 404
    assert member.get("/groups").ok == []
    site.drain()

    left = [item for item in site.items() if item.key.partition != "AUDIT"]
    assert [i.key for i in left if f'"gid":{team.gid},' in i.data or "Secret" in i.data] == []
    assert owner.get(f"{kept.general}/messages").ok == []


def test_a_write_that_races_with_the_deletion_leaves_no_item(site, owner, manager, team):
    site.store.before_next_commit(lambda: (owner.delete(team.path).ok, site.drain()))
    assert manager.post(f"{team.path}/log", {"description": "Late"}).status == 404
    assert [item.key for item in site.items() if item.key.partition.startswith("GROUP#")] == []
