"""Webhook addresses are stored encrypted, and survive what an operator may do."""

import shutil

import pytest

from chalicelib.actions.core import backfills
from chalicelib.actions.notifications import webhook_secrets
from chalicelib.actions.transfer import backups
from chalicelib.domain.notifications.webhooks import SealWebhooks, Service, Webhook
from chalicelib.repos.core.vault import Vault
from chalicelib.repos.notifications import notifications
from chalicelib.repos.store.sqlite import SqliteStore
from tests.api.notifications.steps import MENTION, SETTINGS, failures, notify
from tests.support.hooks import SECRET
from tests.support.links import is_stored
from tests.support.site import Site
from tests.support.stores import sqlite_only

CHANNEL = f"https://hooks.slack.com/services/T0/B0/{SECRET}"


def test_plain_addresses_work_and_become_encrypted(site, owner, member, team, hooks, monkeypatch):
    monkeypatch.setattr(webhook_secrets, "STEP_WRITES", 1)
    site.drain()
    received = {person: hooks.of(person, "discord") for person in (owner, member)}
    body = {"service": "slack", "webhook": CHANNEL, "events": ["EVENT_MOVED"]}
    assert owner.post(f"/groups/{team.gid}/connections", body).ok
    assert not is_stored(site, SECRET)

    ctx = site.context()
    for person, hook in received.items():
        plain = {Service.DISCORD: Webhook(service=Service.DISCORD, address=hook.url)}
        ctx.commit(notifications.preferences_of(ctx.db, person.oid).but(webhooks=plain))
    connections = notifications.connections_of(ctx.db, team.gid)
    plain = connections.all[0].but(webhook=Webhook(service=Service.SLACK, address=CHANNEL))
    ctx.commit(connections.but(all=(plain,)))
    shown = owner.get(SETTINGS).ok["discord_webhook"]
    notify(site, owner, member, event=MENTION)
    assert is_stored(site, SECRET)

    backfills.queue(site.services)
    site.drain()
    assert not is_stored(site, SECRET)
    notify(site, owner, member, event=MENTION)
    assert [len(hook.texts) for hook in received.values()] == [2, 2]
    assert owner.get(SETTINGS).ok["discord_webhook"] == shown
    [connection] = notifications.connections_of(site.context().db, team.gid).all
    assert webhook_secrets.opened(ctx, connection.webhook).address == CHANNEL

    backfills.queue(site.services)
    assert site.queued(SealWebhooks) == []


def test_an_empty_store_is_left_empty_for_a_restore(site):
    before = site.items()
    backfills.queue(site.services)
    assert site.items() == before


@sqlite_only
def test_a_backup_restores_them_elsewhere_under_another_secret(site, owner, hooks, tmp_path):
    hook = hooks.of(owner, "slack")
    backups.back_up(site.services, tmp_path / "backup.zip", lambda done, total: None)
    folder = tmp_path / "elsewhere"
    folder.mkdir()
    store = SqliteStore(folder / "weschedule.sqlite3")
    elsewhere = Site(store, folder, secret="t" * 32, webhook_allow=hooks.prefix)
    backups.restore(elsewhere.services, tmp_path / "backup.zip", lambda done, total: None)
    notify(elsewhere, owner)
    assert len(hook.texts) == 1


@sqlite_only
def test_the_store_alone_opens_nothing_and_the_error_names_the_key(site, owner, hooks, tmp_path):
    hook = hooks.of(owner, "slack")
    shutil.rmtree(tmp_path / "files/keys")
    site.configure()
    notify(site, owner)
    for _ in range(10):
        site.clock.advance(hours=1)
        site.drain()
    assert hook.texts == []
    [failure] = failures(site)
    assert "restore the file keys/" in failure.error


def test_processes_that_each_made_a_first_key_read_each_other(sqlite_site):
    files = sqlite_site.services.files
    first, second = Vault(files), Vault(files)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(files, "list", lambda prefix: [])
        one, two = first.seal("uno"), second.seal("dos")
    assert len(list(files.list("keys/"))) == 2
    assert (second.open(one), first.open(two)) == ("uno", "dos")
