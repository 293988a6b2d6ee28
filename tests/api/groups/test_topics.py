import pytest


@pytest.mark.parametrize(
    "name", ["a/b", "100%", "%2F", "a b+c", "ห้องแชท", "a#b?c", "users", "ΐ" * 100]
)
def test_any_name_addresses_its_topic(owner, team, name):
    path = team.add_topic(name)
    assert owner.post(f"{path}/messages", {"text": "Hi"}).ok
    assert owner.get(path).ok["topic"] == name


@pytest.mark.parametrize("name", [" ", "..", "x" * 101, "a\nb"])
def test_a_name_that_cannot_work_is_refused(owner, team, name):
    assert owner.post(team.topic_path(name)).status == 400
    assert owner.put(team.general, {"topic": name}).status == 400


def test_names_are_unique_whatever_their_case(owner, team):
    plans = team.add_topic("Plans")
    assert owner.post(team.topic_path("PLANS")).refusal == (409, "topic_exists")
    assert owner.put(plans, {"topic": "general"}).refusal == (409, "topic_exists")
    assert owner.put(plans, {"topic": "PLANS"}).ok["topic"] == "PLANS"


def test_a_rename_keeps_everything_and_frees_the_old_name(owner, member, team):
    old = team.add_topic("Old", member)
    assert member.post(f"{old}/messages", {"text": "Kept"}).ok
    assert owner.put(old, {"topic": "New"}).ok
    assert member.get(team.topic_path("New") + "/messages").ok[0]["text"] == "Kept"
    assert owner.get(team.add_topic("Old") + "/messages").ok == []


def test_a_topic_made_again_starts_empty(site, owner, member, team):
    plans = team.add_topic("Plans", member)
    assert member.post(f"{plans}/messages", {"text": "Old"}).ok
    assert owner.delete(plans).ok
    team.add_topic("Plans")
    site.drain()
    assert owner.get(f"{plans}/messages").ok == []
    assert member.get(f"{plans}/messages").status == 403
    assert not any('"Old"' in item.data for item in site.items())


def test_an_announcement_channel_is_one_way_until_a_manager_says_otherwise(owner, member, team):
    news = team.add_topic("News", member, default_message_perm=False)
    assert member.post(f"{news}/messages", {"text": "Hi"}).status == 403
    assert owner.put(f"{news}/users/member", {"message_perm": True}).ok
    assert member.post(f"{news}/messages", {"text": "Hi"}).ok


def test_only_the_groups_members_join_a_topic_and_only_once(owner, member, outsider, team):
    assert owner.post(f"{team.general}/users/outsider").status == 404
    assert owner.post(f"{team.general}/users/member").status == 409


def test_a_manager_who_adds_themselves_is_announced_for_good(manager, member, team):
    private = team.add_topic("Private", member)
    assert manager.post(f"{private}/users/manager").ok
    (notice,) = member.get(f"{private}/messages").ok
    assert (notice["kind"], notice["username"]) == ("self_added", "manager")
    assert manager.delete(f"{private}/messages/{notice['id']}").status == 403
    assert manager.put(f"{private}/messages/{notice['id']}", {"text": "."}).status == 403


def test_a_site_admin_who_joins_a_group_is_announced(owner, admin, team):
    assert admin.post(f"{team.path}/users/admin").ok
    assert [one["kind"] for one in owner.get(f"{team.general}/messages").ok] == ["self_added"]
