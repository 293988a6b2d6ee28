import pytest

from chalicelib.actions.core.jobs import STEP_WRITES
from chalicelib.actions.groups import inviting
from chalicelib.actions.groups.access import in_group
from chalicelib.domain.accounts.accounts import Email
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.groups.invitations import NewInvitation
from chalicelib.repos.core.changes import writes_for
from tests.support.links import is_stored, mailed_token
from tests.support.mail import as_if_sending, sent_mail
from tests.support.stores import sqlite_only

GONE = (404, "no_such_invitation")
NIA = "nia@example.org"


@pytest.fixture
def invitations(team):
    return team.path + "/invitations"


@pytest.fixture
def invite(owner, invitations):
    return lambda by=owner, **body: by.post(invitations, body)


def accept(person, invitation):
    return person.post(f"/invitations/{invitation['id']}/accept")


def test_the_invited_have_no_access_until_they_accept(team, outsider, invite, invitations):
    sent = invite(username="OUTSIDER", roles=["programmer", "observer"]).ok
    assert (sent["username"], sent["group_name"]) == ("outsider", "Robotics")
    assert outsider.get("/invitations").ok == team.owner.get(invitations).ok != []
    assert outsider.get(team.path).status == 404

    assert accept(outsider, sent).ok["roles"] == ["observer", "programmer"]
    assert outsider.get(team.general + "/messages").ok == []
    assert team.owner.get(team.path + "/users/outsider").ok["accepted"]
    assert outsider.get("/invitations").ok == team.owner.get(invitations).ok == []
    assert accept(outsider, sent).refusal == GONE


@sqlite_only
def test_the_invited_and_the_managers_are_told(site, outsider, invite):
    sent = invite(username="outsider").ok
    [to_invited] = site.notices(NoticeType.USER_INVITED_TO_GROUP)
    [to_managers] = site.notices(NoticeType.GROUP_MEMBER_INVITED)
    assert to_invited.to.oids == (outsider.oid,)
    assert (to_managers.context["utorid"], to_managers.context["inviter_utorid"]) == (
        "outsider",
        "owner",
    )
    assert accept(outsider, sent).ok
    assert len(site.notices(NoticeType.GROUP_MEMBER_JOINED)) == 1


@pytest.mark.parametrize("ending", ["declined", "revoked", "expired"])
def test_an_invitation_ends_and_can_be_sent_anew(
    site, owner, outsider, invite, invitations, ending
):
    sent = invite(username="outsider").ok
    if ending == "declined":
        assert outsider.post(f"/invitations/{sent['id']}/decline").ok
    elif ending == "revoked":
        assert owner.delete(f"{invitations}/{sent['id']}").ok
    else:
        site.clock.advance(days=14, seconds=1)
    assert outsider.get("/invitations").ok == owner.get(invitations).ok == []
    assert accept(outsider, sent).refusal == GONE
    assert accept(outsider, invite(username="outsider").ok).ok


def test_what_cannot_be_sent_is_refused_with_its_reason(outsider, invite):
    assert invite(email=NIA).ok
    for body, refusal in [
        ({"email": NIA.upper()}, (409, "already_invited")),
        ({"username": "owner"}, (409, "already_member")),
        ({"email": "owner@example.org"}, (409, "already_member")),
        ({"username": "nobody"}, (404, "no_such_account")),
        ({}, (400, "invalid_input")),
        ({"username": "outsider", "email": NIA}, (400, "invalid_input")),
        ({"email": "a@example.org\r\nBcc: b@example.org"}, (400, "invalid_input")),
        ({"username": "outsider", "roles": []}, (400, "invalid_input")),
        ({"username": "outsider", "expiry_time": "2027-01-01"}, (400, "invalid_input")),
        ({"username": "outsider", "expiry_time": "2028-01-01"}, (400, "invalid_input")),
    ]:
        assert invite(**body).refusal == refusal, body
    for id in ("x", "9" * 400, "字" * 490):
        assert accept(outsider, {"id": id}).refusal == GONE


@sqlite_only
def test_another_groups_manager_cannot_revoke(outsider, invite):
    sent = invite(email=NIA).ok
    gid = outsider.post("/groups", {"name": "Chess"}).ok["gid"]
    assert outsider.delete(f"/groups/{gid}/invitations/{sent['id']}").refusal == GONE


@sqlite_only
def test_inviting_an_address_does_not_tell_who_has_it(site, team, outsider, member, invite):
    varying = {"id", "email", "creation_time", "expiry_time"}
    seen = []
    for address in (NIA, outsider.email, member.email):
        with site.store.round_trips() as calls:
            sent = invite(email=address).ok
        seen.append(({key: sent[key] for key in sent.keys() - varying}, calls))
    assert seen[0] == seen[1] == seen[2]
    listed = team.owner.get(team.path + "/invitations").ok
    assert [(one["username"], one["name"]) for one in listed] == [(None, None)] * 3
    told = [notice.context["full_name"] for notice in site.notices(NoticeType.GROUP_MEMBER_INVITED)]
    assert told == [NIA, outsider.email, member.email]


@sqlite_only
def test_the_holder_of_an_address_is_invited_in_the_app(site, outsider, invite):
    assert invite(email=outsider.email.upper()).ok
    assert not any("/join" in mail.link for mail in sent_mail(site))
    [waiting] = outsider.get("/invitations").ok
    assert accept(outsider, waiting).ok


@pytest.mark.parametrize("signed_up", ["before, where mail is sent", "after"])
def test_an_address_claims_its_invitation_only_once_verified(site, invite, signed_up):
    if signed_up == "after":
        sent = invite(email=NIA).ok
        site.drain()
        nia = site.person("nia", emails=(Email(address=NIA),))
    else:
        as_if_sending(site)
        nia = site.person("nia", emails=(Email(address=NIA),))
        sent = invite(email=NIA).ok
    assert nia.get("/invitations").ok == []
    assert accept(nia, sent).refusal == GONE

    site.drain()
    assert nia.post("/auth/email-verification").ok
    assert nia.post("/auth/email-verification/confirm", {"token": mailed_token(site, NIA)}).ok
    assert accept(nia, *nia.get("/invitations").ok).ok


def test_accepting_uses_up_every_invitation_to_that_group(owner, outsider, invite, invitations):
    assert invite(email=outsider.email).ok
    assert invite(username="outsider").ok
    assert [len(page) for page in outsider.pages("/invitations", limit=1)] == [1, 1]
    assert accept(outsider, outsider.get("/invitations").ok[0]).ok
    assert owner.get(invitations).ok == []


@sqlite_only
def test_an_invitation_does_not_change_a_members_roles(observer, invite):
    assert accept(observer, invite(email=observer.email).ok).ok["roles"] == ["observer"]


def test_someone_added_and_removed_cannot_return_by_an_old_invitation(team, outsider, invite):
    sent = invite(username="outsider").ok
    team.add(outsider)
    assert team.owner.delete(team.path + "/users/outsider").ok
    assert accept(outsider, sent).refusal == GONE


@sqlite_only
def test_an_invited_manager_is_not_announced_as_an_intruder(team, outsider, invite):
    assert accept(outsider, invite(username="outsider", roles=["manager"]).ok).ok
    assert outsider.get(team.path).ok["local_admin"]
    assert outsider.get(team.general + "/messages").ok == []


@pytest.mark.parametrize("loss", ["dismissed", "removed", "suspended"])
@sqlite_only
def test_an_invitation_ends_with_its_senders_right(team, admin, manager, outsider, invite, loss):
    sent = invite(by=manager, username="outsider").ok
    if loss == "dismissed":
        assert admin.put(team.path + "/users/manager", {"local_admin": False}).ok
    elif loss == "removed":
        assert admin.delete(team.path + "/users/manager").ok
    else:
        assert admin.put("/accounts/manager/active", {"active": False}).ok
    assert outsider.get("/invitations").ok == []
    assert accept(outsider, sent).refusal == GONE
    assert accept(outsider, invite(username="outsider").ok).ok


def test_a_transfer_that_wins_the_race_voids_a_managers_invitation(
    site, team, member, outsider, invite
):
    sent = invite(username="outsider", roles=["manager"]).ok
    site.store.before_next_commit(lambda: team.owner.put(team.path, {"owner": "member"}).ok)
    assert accept(outsider, sent).refusal == GONE


@sqlite_only
def test_an_archived_group_takes_nobody_in(team, outsider, invite):
    sent = invite(username="outsider").ok
    assert team.owner.put(team.path, {"archived": True}).ok
    assert outsider.get("/invitations").ok == []
    assert accept(outsider, sent).refusal == invite(email=NIA).refusal == (403, "archived")


@pytest.mark.parametrize("deleted", ["group", "sender", "invited"])
def test_a_deletion_leaves_no_invitation(site, team, admin, manager, outsider, invite, deleted):
    assert invite(by=manager, username="outsider").ok
    if deleted != "invited":
        assert invite(by=manager, email=NIA).ok
        assert manager.post(team.path + "/join-links").ok
    paths = {"group": team.path, "sender": "/accounts/manager", "invited": "/accounts/outsider"}
    assert admin.delete(paths[deleted]).status == 200
    site.drain()
    assert not is_stored(site, "INVITATION#")
    assert not is_stored(site, "JOIN_LINK#")


def test_a_class_fits_in_a_days_limit_and_no_more_than_the_limit_does(site, owner, invite):
    ctx = site.context(owner)
    ctx.commit(inviting.spending(ctx, 499))
    assert invite(email=NIA).ok
    assert invite(email="one.more@example.org").refusal == (429, "too_often")
    site.clock.advance(days=1, seconds=1)
    assert invite(email="one.more@example.org").ok


@sqlite_only
def test_an_unverified_sender_has_a_lower_limit(site, team, invite):
    as_if_sending(site)
    nia = team.add(site.person("nia", emails=(Email(address=NIA),)), "manager")
    ctx = site.context(nia)
    ctx.commit(inviting.spending(ctx, 20))
    assert "Verify your email" in invite(by=nia, email="one.more@example.org").json["message"]


@sqlite_only
def test_one_address_cannot_be_invited_over_and_over(owner, invite, invitations):
    for _ in range(inviting.TO_ONE_ADDRESS.limit):
        assert owner.delete(f"{invitations}/{invite(email=NIA).ok['id']}").ok
    assert invite(email=NIA).refusal == (429, "too_often")


@sqlite_only
def test_a_batch_reports_on_each_row_in_few_round_trips(site, team, outsider, invitations):
    forms = [NewInvitation(username=name) for name in ("outsider", "Outsider", "owner", "nobody")]
    forms += [NewInvitation(email=f"s{n}@example.org") for n in range(inviting.BATCH - 4)]
    ctx = site.context(team.owner)
    access = in_group(ctx, team.gid)
    with site.store.round_trips() as calls:
        batch = inviting.inviting(ctx, access, forms)
    ctx.commit(*batch.changes)
    refusals = [getattr(result, "code", None) for result in batch.results[:5]]
    assert refusals == [None, "already_invited", "already_member", "no_such_account", None]
    assert len(calls) == 2
    assert len(team.owner.get(invitations).ok) == inviting.BATCH - 3


@sqlite_only
def test_the_largest_batch_fits_in_a_jobs_step(site, team):
    forms = [NewInvitation(username=site.person(f"s{n}").username) for n in range(inviting.BATCH)]
    ctx = site.context(team.owner)
    changes = inviting.inviting(ctx, in_group(ctx, team.gid), forms).changes
    assert len(writes_for(changes, ctx.now)) == 93 < STEP_WRITES
