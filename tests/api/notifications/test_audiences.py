"""Who hears of what."""

import pytest

from chalicelib.actions.core import jobs
from chalicelib.domain.accounts.accounts import Account, Email, SiteRole
from chalicelib.domain.core.notices import ADMINS, GroupManagers, Scope, TopicMembers
from chalicelib.domain.groups.groups import Member, Role
from chalicelib.domain.groups.topics import TopicMember
from chalicelib.domain.notifications.deliveries import Delivery
from chalicelib.repos.accounts import accounts
from chalicelib.repos.groups import topics
from tests.api.notifications.steps import MENTION, SETTINGS, fan_out, inbox, notice, notify, say
from tests.support.groups import Team
from tests.support.mail import as_if_sending, sent_mail
from tests.support.stores import sqlite_only


def types(person):
    return [entry["type"] for entry in reversed(inbox(person))]


def mentions_mailed(site):
    return [mail.to for mail in sent_mail(site) if "mentioned" in mail.subject]


def change_account(site, person, **changes):
    ctx = site.context()
    ctx.commit(ctx.db.get(accounts.account(person.oid)).but(**changes))


@sqlite_only
def test_a_groups_life_reaches_admins_managers_and_the_member(site, admin, owner, outsider):
    team = Team(owner)
    for step in [
        lambda: owner.post(f"{team.path}/users/outsider"),
        lambda: owner.put(f"{team.path}/users/outsider", {"local_admin": True}),
        lambda: owner.delete(f"{team.path}/users/outsider"),
        lambda: owner.delete(team.path),
    ]:
        assert step().ok
        site.drain()

    assert types(admin) == ["ADMIN_GROUP_CREATED", "ADMIN_GROUP_DELETED"]
    assert types(owner) == ["GROUP_MEMBER_JOINED", "GROUP_ROLE_CHANGED", "GROUP_MEMBER_REMOVED"]
    assert sorted(types(outsider)) == [
        "GROUP_ROLE_CHANGED",
        "USER_ADDED_TO_GROUP",
        "USER_GROUP_ROLE_CHANGED",
        "USER_REMOVED_FROM_GROUP",
    ]
    assert [(mail.to, mail.subject) for mail in sent_mail(site)] == [
        (outsider.email, "Owner added you to Robotics"),
        (outsider.email, "Owner changed your role in Robotics to manager, contributor"),
        (outsider.email, "Owner removed you from Robotics"),
    ]


@sqlite_only
def test_a_mention_gives_nothing_to_those_outside_the_topic(site, team, owner, member, admin):
    say(owner, team.add_topic("Private"), "@member @admin the plan")
    assert inbox(member, MENTION) == inbox(admin, MENTION) == mentions_mailed(site) == []


@sqlite_only
@pytest.mark.parametrize(
    "gone", ["{topic}/users/member", "{group}/users/member", "{topic}", "{group}", "{message}"]
)
def test_access_is_checked_again_just_before_sending(site, team, owner, member, hooks, gone):
    topic = team.add_topic("Plans", member)
    site.drain()
    hook = hooks.of(member, "slack")
    message = f"{topic}/messages/{say(owner, topic, '@member the plan')}"
    fan_out(site)
    assert len(site.queued(Delivery)) == 2

    assert owner.delete(gone.format(topic=topic, group=team.path, message=message)).ok

    assert mentions_mailed(site) == []
    assert not any("the plan" in text for text in hook.texts)


@sqlite_only
@pytest.mark.parametrize("change", [{"active": False}, {"roles": ()}, {"emails": ()}])
def test_suspension_a_lost_role_or_a_dropped_address_stops_queued_mail(site, admin, change):
    site.context().commit(notice(to=ADMINS))
    fan_out(site)
    assert len(site.queued(Delivery)) == 1
    change_account(site, admin, **change)
    assert sent_mail(site) == []


@sqlite_only
def test_switching_a_channel_off_stops_what_is_queued(site, owner):
    site.context().commit(notice(owner))
    fan_out(site)
    assert owner.put(SETTINGS, {"events": {MENTION: ["inbox"]}}).ok
    assert sent_mail(site) == []


@sqlite_only
def test_real_mail_goes_only_to_a_verified_address(site):
    as_if_sending(site)
    new, old = Email(address="new@example.org"), Email(address="old@example.org", verified=True)
    unverified = site.person("a", emails=(Email(address="a@example.org"),))
    notify(site, unverified, site.person("b", emails=(new, old)))

    assert mentions_mailed(site) == ["old@example.org"]
    assert len(inbox(unverified)) == 1


@sqlite_only
def test_a_boards_content_needs_access_by_name(site, owner, outsider):
    board = owner.post("/v3/boards", {"name": "Plans"}).ok["id"]
    notify(site, owner, outsider, event="TASK_ASSIGNED", scope=Scope(board_id=board))
    assert (types(owner), types(outsider)) == (["TASK_ASSIGNED"], [])


@sqlite_only
def test_adding_and_removing_someone_cannot_flood_their_mailbox(site, outsider):
    def pester(name):
        team = Team(site.person(name))
        for _ in range(4):
            team.add(outsider)
            say(team.owner, team.general, "@outsider look")
            site.drain()
            assert team.owner.delete(f"{team.path}/users/outsider").ok
        return len(sent_mail(site, outsider.email))

    assert [pester(name) for name in "abcd"] == [10, 20, 30, 30]
    assert len(inbox(outsider)) == 48
    site.clock.advance(days=1, seconds=1)
    assert pester("e") == 40


@sqlite_only
def test_mail_from_a_group_that_one_takes_part_in_has_no_limit(site, team, owner, member):
    say(member, team.general, "Glad to be here")
    for _ in range(12):
        say(owner, team.general, "@member look")
    assert len(mentions_mailed(site)) == 12


def crowd(site, team, size, **member_fields):
    """Seat many people in General, without going through the API."""
    ctx = site.context()
    topic = ctx.db.get(topics.topic(team.gid, team.owner.get(team.general).ok["id"]))
    changes = []
    for number in range(size):
        emails = (Email(address=f"p{number}@example.org", verified=True),)
        oid, now = f"p{number}", ctx.now
        fields = {"roles": (Role.CONTRIBUTOR,), "engaged": number % 2 == 0} | member_fields
        member = Member(gid=team.gid, oid=oid, joined_time=now, **fields)
        account = Account(oid=oid, username=oid, name=oid, emails=emails, joined_time=now)
        changes += [account, member, TopicMember.joining(topic, member, now)]
    for start in range(0, len(changes), 45):
        ctx.commit(*changes[start : start + 45])
    return topic


def receivers_after_fan_out(site, fired):
    site.drain()
    site.context().commit(fired)
    with site.store.round_trips() as calls:
        fan_out(site)
        while waiting := [i.key.partition for i in site.items() if '"kind":"fan_out"' in i.data]:
            [job] = waiting
            jobs.run(site.services, job.removeprefix("OUTBOX#"))
    entries = [item.key.partition for item in site.items() if item.key.sort.startswith("INBOX#")]
    return entries, [delivery.to.oid for delivery in site.queued(Delivery)], len(calls)


@sqlite_only
def test_a_topic_of_5000_is_told_in_pages_each_person_once(site, team, owner):
    topic = crowd(site, team, 5000)
    everyone = TopicMembers(gid=team.gid, topic_id=topic.id, without=(owner.oid,))
    fired = notice(event="EVENT_MOVED", to=everyone, scope=Scope(gid=team.gid, topic_id=topic.id))

    entries, mailed, round_trips = receivers_after_fan_out(site, fired)

    assert len(entries) == len(set(entries)) == len(mailed) == len(set(mailed)) == 5000
    assert round_trips < 1000


def test_managers_are_paged_too(site, team):
    crowd(site, team, 40, roles=(Role.MANAGER,))
    fired = notice(event="GROUP_MEMBER_JOINED", to=GroupManagers(gid=team.gid))
    entries, _, _ = receivers_after_fan_out(site, fired)
    assert len(entries) == len(set(entries)) == 41


@sqlite_only
def test_a_manager_is_found_behind_a_page_of_other_members(site, team):
    crowd(site, team, 510)
    ctx = site.context()
    last = Account(oid="z", username="z", name="Z", joined_time=ctx.now)
    ctx.commit(last, Member(gid=team.gid, oid="z", roles=(Role.MANAGER,), joined_time=ctx.now))
    fired = notice(event="GROUP_MEMBER_JOINED", to=GroupManagers(gid=team.gid))
    entries, _, _ = receivers_after_fan_out(site, fired)
    assert sorted(entries) == [f"USER#{team.owner.oid}", "USER#z"]


@sqlite_only
def test_a_long_description_fits_a_page_of_receivers(site):
    admins = [site.person(f"admin{number}", SiteRole.ADMIN) for number in range(33)]
    notify(site, *admins, event="BOOKING_APPROVAL_REQUESTED", description="🙂" * 20_000)
    assert len(sent_mail(site)) == 33
