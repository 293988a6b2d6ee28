"""Following a link into a group: the one in an invitation's mail, and a shared join link."""

import pytest

from chalicelib.actions.groups.join_links import is_invited
from chalicelib.notify.errors import SendError
from chalicelib.repos.groups import invitations
from tests.support.links import is_stored, mailed_token, newcomer, token_in
from tests.support.mail import as_if_sending, sent_mail
from tests.support.stores import sqlite_only

DEAD = (404, "dead_link")
NIA = "nia@example.org"


@pytest.fixture
def invitation(team):
    return team.owner.post(team.path + "/invitations", {"email": NIA}).ok


@pytest.fixture
def mailed(site, invitation):
    return mailed_token(site, NIA)


@pytest.fixture
def link(team):
    return team.owner.post(team.path + "/join-links", {"label": "Class", "roles": ["observer"]}).ok


@pytest.fixture
def shared(link):
    return token_in(link["url"])


def test_a_stranger_picks_a_username_and_lands_in_the_group(site, team, visitor, mailed):
    as_if_sending(site, signup="invitation")
    seen = visitor.post("/join/preview", {"token": mailed}).ok
    assert (seen["group_name"], seen["inviter_name"], seen["email"]) == ("Robotics", "Owner", NIA)

    assert visitor.post("/join/signup", newcomer(mailed)).ok["gid"] == team.gid
    profile = visitor.get("/users").ok
    assert (profile["email"], profile["email_verified"]) == (NIA, True)
    assert visitor.get(team.general + "/messages").ok == []
    assert site.visitor().post("/join/signup", newcomer(mailed, "other")).refusal == DEAD


@sqlite_only
def test_another_address_given_at_sign_up_is_not_verified(visitor, mailed):
    assert visitor.post("/join/signup", newcomer(mailed, email="boss@example.org")).ok
    assert not visitor.get("/users").ok["email_verified"]


@sqlite_only
def test_a_refused_sign_up_leaves_the_link_good(visitor, mailed):
    assert visitor.post("/join/signup", newcomer(mailed, "owner")).refusal == (
        409,
        "username_taken",
    )
    assert visitor.post("/join/signup", newcomer(mailed, password="short")).status == 400
    assert visitor.post("/join/signup", newcomer(mailed)).ok


def test_of_two_who_race_with_a_mailed_link_one_gets_in(site, team, visitor, outsider, mailed):
    site.store.before_next_commit(lambda: outsider.post("/join", {"token": mailed}).ok)
    assert visitor.post("/join/signup", newcomer(mailed)).refusal == DEAD
    assert outsider.get(team.path).ok
    assert not is_stored(site, "USERNAME#nia")


def test_a_stranger_can_decline(team, visitor, mailed, shared):
    assert visitor.post("/join/decline", {"token": mailed}).ok
    assert team.owner.get(team.path + "/invitations").ok == []
    assert visitor.post("/join/decline", {"token": shared}).status == 400


def test_a_revoked_link_stays_dead_when_the_address_is_invited_again(
    site, team, visitor, invitation, mailed
):
    assert team.owner.delete(f"{team.path}/invitations/{invitation['id']}").ok
    assert team.owner.post(team.path + "/invitations", {"email": NIA}).ok
    assert visitor.post("/join/preview", {"token": mailed}).refusal == DEAD
    assert visitor.post("/join/preview", {"token": mailed_token(site, NIA)}).ok


@sqlite_only
def test_an_invitation_revoked_in_time_is_not_mailed(site, team, invitation):
    assert team.owner.delete(f"{team.path}/invitations/{invitation['id']}").ok
    assert sent_mail(site, NIA) == []


@sqlite_only
def test_no_secret_is_stored_even_while_mail_waits(site, visitor, invitation, shared, monkeypatch):
    def down(mail):
        raise SendError("The mail server is down.")

    with monkeypatch.context() as patch:
        patch.setattr(site.services.mailer, "send", down)
        site.drain()
    waiting = repr(site.items())
    site.clock.advance(minutes=1)
    for token in (mailed_token(site, NIA), shared):
        assert token.partition(".")[2] not in waiting
        assert visitor.post("/join/preview", {"token": token}).ok


@sqlite_only
def test_links_outlast_a_new_signing_secret(site, visitor, mailed, shared):
    site.configure(secret="r" * 32)
    assert all(visitor.post("/join/preview", {"token": one}).ok for one in (mailed, shared))


def test_only_the_whole_token_opens_a_link(team, outsider, link, shared):
    by_name = team.owner.post(team.path + "/invitations", {"username": "outsider"}).ok["id"]
    for token in (shared[:-1], link["id"], by_name, by_name + ".", "1-x.é", "𠮷" * 300):
        assert outsider.post("/join", {"token": token}).refusal == DEAD


def test_many_join_by_one_link_and_joining_twice_is_harmless(team, visitor, outsider, shared):
    assert not outsider.post("/join/preview", {"token": shared}).ok["member"]
    for _ in range(2):
        assert outsider.post("/join", {"token": shared}).ok["roles"] == ["observer"]
    assert outsider.post("/join/preview", {"token": shared}).ok["member"]
    assert team.owner.post("/join", {"token": shared}).ok["roles"] == ["manager"]

    assert visitor.post("/join/signup", newcomer(shared)).json["message"] == "email is required."
    assert visitor.post("/join/signup", newcomer(shared, email=NIA)).ok
    assert not visitor.get("/users").ok["email_verified"]
    assert len(team.owner.get(team.path + "/users").ok) == 3


@sqlite_only
def test_a_join_link_does_not_cost_the_invited_their_own_roles(team, outsider, shared):
    assert team.owner.post(
        team.path + "/invitations", {"username": "outsider", "roles": ["manager"]}
    ).ok
    assert outsider.post("/join", {"token": shared}).ok["roles"] == ["manager"]


@sqlite_only
def test_a_join_link_is_listed_without_its_address(team, link):
    [listed] = team.owner.get(team.path + "/join-links").ok
    assert listed == {key: link[key] for key in link.keys() - {"url", "success"}}


def test_another_manager_can_show_a_join_link_again(team, member, link):
    assert team.owner.put(f"{team.path}/users/member", {"local_admin": True}).ok
    again = member.get(f"{team.path}/join-links/{link['id']}").ok
    assert again == {key: link[key] for key in link.keys() - {"success"}}


def test_a_link_that_is_only_a_digest_works_but_cannot_be_shown(site, team, outsider, link, shared):
    ctx = site.context()
    ctx.commit(ctx.db.get(invitations.join_link(link["id"])).but(secret=None))
    assert team.owner.get(f"{team.path}/join-links/{link['id']}").ok["url"] is None
    assert outsider.post("/join", {"token": shared}).ok


@sqlite_only
def test_only_a_groups_own_working_links_are_shown(site, team, member, outsider, link):
    missing = (404, "no_such_join_link")
    other = outsider.post("/groups", {"name": "Chess"}).ok["gid"]
    assert outsider.get(f"/groups/{other}/join-links/{link['id']}").refusal == missing

    assert team.owner.put(f"{team.path}/users/member", {"local_admin": True}).ok
    theirs = f"{team.path}/join-links/" + member.post(team.path + "/join-links").ok["id"]
    assert team.owner.get(theirs).ok["url"]
    assert team.owner.put(f"{team.path}/users/member", {"local_admin": False}).ok
    assert team.owner.get(theirs).refusal == missing


@sqlite_only
def test_joining_names_the_topic_to_go_to(team, outsider, shared):
    joined = outsider.post("/join", {"token": shared}).ok
    assert joined["general_topic_id"] == outsider.get(team.general).ok["id"]


def test_a_join_link_expires_when_it_was_told_to(site, team, outsider):
    made = team.owner.post(team.path + "/join-links", {"expiry_time": "2027-01-05T09:00Z"}).ok
    site.clock.advance(days=1)
    assert outsider.post("/join", {"token": token_in(made["url"])}).refusal == DEAD
    assert team.owner.get(team.path + "/join-links").ok == []


def test_a_revocation_that_wins_the_race_keeps_the_joiner_out(site, team, outsider, link, shared):
    revoke = f"{team.path}/join-links/{link['id']}"
    site.store.before_next_commit(lambda: team.owner.delete(revoke).ok)
    assert outsider.post("/join", {"token": shared}).refusal == DEAD


@sqlite_only
def test_a_join_link_never_makes_managers(team):
    assert team.owner.post(team.path + "/join-links", {"roles": ["manager"]}).status == 400


@sqlite_only
def test_a_link_is_no_way_around_the_sites_domains(site, visitor, shared):
    site.configure(signup="domains", signup_domains="example.edu")
    assert visitor.post("/join/signup", newcomer(shared, email=NIA)).refusal == (
        403,
        "email_domain",
    )


@sqlite_only
def test_single_sign_on_knows_the_invited_by_address_or_pass(site, visitor, mailed):
    sign_in_pass = visitor.post("/join/preview", {"token": mailed}).ok["sign_in_pass"]
    page = f"/join?pass={sign_in_pass}"
    assert is_invited(site.context(), NIA.upper(), "/")
    assert is_invited(site.context(), None, page)
    assert not is_invited(site.context(), "other@example.org", page + "0")
    site.clock.advance(minutes=31)
    assert not is_invited(site.context(), None, page)
