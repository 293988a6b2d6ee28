"""Web Push: devices, what reaches them, and what choices of channels mean for them."""

import pytest

from chalicelib.actions.accounts import sessions
from chalicelib.actions.transfer import backups
from chalicelib.domain.notifications.devices import MAX_DEVICES, is_push_service
from chalicelib.repos.store.sqlite import SqliteStore
from chalicelib.services import DATABASE_FILE
from tests.api.notifications.phones import DEVICES, Phone
from tests.api.notifications.steps import (
    MENTION,
    SETTINGS,
    failures,
    fan_out,
    inbox,
    let_time_pass,
    notice,
    notify,
    say,
)
from tests.api.notifications.test_settings import result_of_test
from tests.support.client import Client
from tests.support.site import Site
from tests.support.stores import sqlite_only


def signed_in_again(person):
    ctx = person.site.context(person)
    return Client(person.site, sessions.start(ctx, ctx.actor).access_token, ctx.actor)


def test_a_mention_reaches_each_device_with_a_link_to_the_message(site, team, owner, member, hooks):
    site.drain()
    phone, laptop = Phone.of(hooks, member), Phone.of(hooks, member)
    id = say(owner, team.general, "¿Listo, @member? <b>🤖</b>")
    [entry] = inbox(member, MENTION)

    chat = f"/groups/{team.gid}/topics/{owner.get(team.general).ok['id']}"
    expected = {
        "title": "Owner mentioned you in General (Robotics)",
        "body": "¿Listo, @member? <b>🤖</b>",
        "link": f"{chat}?message={id}",
        "tag": chat,
        "notification": entry["id"],
    }
    assert phone.messages == laptop.messages == [expected]


@sqlite_only
def test_the_longest_text_fits_a_push_message(site, owner, hooks):
    phone = Phone.of(hooks, owner)
    notify(site, owner, text="🤖" * 20_000, topic="🤖" * 100, group_name="🤖" * 100)
    assert phone.bodies == ["🤖" * 499 + "…"]


@sqlite_only
def test_ones_own_act_is_not_pushed(site, owner, hooks):
    phone = Phone.of(hooks, owner)
    notify(site, owner, oid=owner.oid)
    assert (len(inbox(owner)), phone.messages) == (1, [])


@pytest.mark.parametrize("status", [404, 410])
def test_an_ended_subscription_is_dropped(site, owner, hooks, status):
    gone, kept = Phone.of(hooks, owner), Phone.of(hooks, owner)
    gone.answers = [(status, "")]
    notify(site, owner)
    assert [device["id"] for device in owner.get(DEVICES).ok] == [kept.id]
    assert (len(kept.messages), failures(site)) == (1, [])


@sqlite_only
@pytest.mark.parametrize("answer", [(503, ""), (429, "", {"Retry-After": 60})])
def test_a_busy_service_is_tried_again_for_that_device_alone(site, owner, hooks, answer):
    slow, other = Phone.of(hooks, owner), Phone.of(hooks, owner)
    slow.answers = [answer]
    notify(site, owner)
    assert (len(slow.messages), len(other.messages)) == (0, 1)
    let_time_pass(site, hours=1)
    assert (len(slow.messages), len(other.messages)) == (1, 1)


@sqlite_only
@pytest.mark.parametrize("end", ["sign out", "revoke", "remove", "suspend", "expire"])
def test_a_device_falls_silent_even_for_what_was_waiting(site, admin, owner, hooks, end):
    on_phone = signed_in_again(owner)
    phone = Phone.of(hooks, on_phone)
    assert [one.get(DEVICES).ok[0]["current"] for one in (on_phone, owner)] == [True, False]
    [session] = [one for one in on_phone.get("/accounts/owner/sessions").ok if one["current"]]
    site.context().commit(notice(owner))
    fan_out(site)

    {
        "sign out": lambda: on_phone.post("/auth/logout").ok,
        "revoke": lambda: owner.delete(f"/accounts/owner/sessions/{session['id']}").ok,
        "remove": lambda: owner.delete(f"{DEVICES}/{phone.id}").ok,
        "suspend": lambda: admin.put("/accounts/owner/active", {"active": False}).ok,
        "expire": lambda: site.clock.advance(days=400),
    }[end]()
    notify(site, owner)
    assert phone.messages == []
    assert end == "suspend" or owner.get(DEVICES).ok == []


def test_signing_in_again_renews_a_device_unless_it_was_removed(site, owner, hooks):
    phone = Phone.of(hooks, signed_in_again(owner))
    site.clock.advance(days=400)
    renewal = phone.subscription | {"renews": phone.id}

    assert signed_in_again(owner).post(DEVICES, renewal).ok["id"] == phone.id
    notify(site, owner)
    assert len(phone.messages) == 1

    assert owner.delete(f"{DEVICES}/{phone.id}").ok
    assert owner.post(DEVICES, renewal).refusal == (404, "no_such_device")


@sqlite_only
def test_only_devices_that_are_signed_in_count_toward_the_limit(owner, hooks):
    elsewhere = signed_in_again(owner)
    for _ in range(MAX_DEVICES):
        Phone.of(hooks, elsewhere)
    one_more = Phone.at(hooks, owner).subscription
    assert owner.post(DEVICES, one_more).refusal == (409, "too_many_devices")
    assert elsewhere.post("/auth/logout").ok
    assert owner.post(DEVICES, one_more).ok


@sqlite_only
@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"endpoint": "https://push.example/abc"}, "endpoint"),
        ({"p256dh": "B" + "A" * 86}, "keys.p256dh"),
        ({"p256dh": "ñ"}, "keys.p256dh"),
        ({"auth": "short"}, "keys.auth"),
    ],
)
def test_a_bad_subscription_names_its_field(owner, hooks, change, field):
    good = Phone.at(hooks, owner).subscription
    answer = owner.post(DEVICES, good | change | {"keys": good["keys"] | change})
    assert (answer.status, answer.json["errors"][0]["field"]) == (400, field)
    assert owner.get(DEVICES).ok == []


@pytest.mark.parametrize(
    ("endpoint", "accepted"),
    [
        ("https://fcm.googleapis.com/fcm/send/dV3:APA91b-x_y", True),
        ("https://updates.push.services.mozilla.com/wpush/v2/gAAAAAB=", True),
        ("https://web.push.apple.com/QGk-3", True),
        ("https://wns2-db5p.notify.windows.com/w/?token=BQY%2bAA%3d", True),
        ("https://push.example.org/up/abc", True),
        ("https://push.example.org/up/../admin", False),
        ("https://push.example.org/other", False),
        ("http://fcm.googleapis.com/fcm/send/x", False),
        ("https://fcm.googleapis.com:8443/fcm/send/x", False),
        ("https://fcm.googleapis.com.other.example/x", False),
        ("https://fcm.googleapis.com@other.example/x", False),
        ("https://storage.googleapis.com/x", False),
        ("https://notpush.apple.com/x", False),
        ("https://other.example/web.push.apple.com/x", False),
        ("https://web.push.apple.com/x\n", False),
    ],
)
def test_the_guard(endpoint, accepted):
    assert is_push_service(endpoint, ["https://push.example.org/up/"]) is accepted


@sqlite_only
def test_a_service_that_is_no_longer_allowed_is_not_called(site, owner, hooks):
    phone = Phone.of(hooks, owner)
    site.configure(push_allow=())
    notify(site, owner)
    assert phone.messages == []
    assert "WESCHEDULE_PUSH_ALLOW" in failures(site)[0].error


@sqlite_only
def test_a_test_reaches_the_device(owner, hooks):
    assert owner.post(SETTINGS + "/tests", {"channel": "push"}).refusal == (409, "no_destination")
    phone = Phone.of(hooks, owner)
    assert result_of_test(owner, "push") == ("sent", None)
    assert phone.messages[0]["title"] == "This is a test from WeSchedule"


def test_devices_go_on_working_after_a_restore(site, owner, hooks, tmp_path):
    phone = Phone.of(hooks, owner)
    backups.back_up(site.services, tmp_path / "backup.zip", lambda *_: None)
    (tmp_path / "new").mkdir()
    store = SqliteStore(tmp_path / "new" / DATABASE_FILE)
    restored = Site(store, tmp_path / "new", push_allow=hooks.prefix, secret="t" * 32)
    restored.services.check()
    assert restored.services.push_key().public != phone.site_key

    backups.restore(restored.services, tmp_path / "backup.zip", lambda *_: None)
    notify(restored, owner)
    assert len(phone.messages) == 1


@sqlite_only
@pytest.mark.parametrize(
    ("saved", "pushed"),
    [
        (["inbox", "email"], True),
        (["inbox", "discord", "slack"], True),
        (["inbox"], False),
        ([], False),
        # Every box that someone without a webhook is shown has been unticked.
        (["discord", "slack"], False),
        (["push"], True),
    ],
)
def test_push_follows_the_other_channels_until_it_is_chosen(site, owner, hooks, saved, pushed):
    phone = Phone.of(hooks, owner)
    settings = owner.put(SETTINGS, {"events": {MENTION: saved}}).ok
    notify(site, owner)
    assert settings["push"][MENTION] is bool(phone.messages) is pushed
    assert "push" not in settings["events"][MENTION]


@sqlite_only
@pytest.mark.parametrize("kept", [{"events"}, {"events", "push", "quiet_hours"}])
def test_a_client_that_knows_no_push_changes_it_only_by_switching_an_event_off(owner, kept):
    quiet = {"start": "22:00", "end": "07:00"}
    choices = {"events": {MENTION: ["push"]}, "push": {"EVENT_MOVED": False, "TASK_ASSIGNED": True}}
    before = owner.put(SETTINGS, choices | {"quiet_hours": quiet}).ok
    sent = {field: before[field] for field in kept}

    after = owner.put(SETTINGS, sent).ok
    assert (after["push"], after["quiet_hours"]) == (before["push"], quiet)

    sent["events"]["TASK_ASSIGNED"] = []
    assert owner.put(SETTINGS, sent).ok["push"] == before["push"] | {"TASK_ASSIGNED": False}
