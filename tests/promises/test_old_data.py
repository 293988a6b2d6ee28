"""Data that a release stored opens, whole, in this one. The stores hold the sample workspace."""

import json
import sqlite3
from contextlib import closing
from datetime import datetime, timedelta
from hashlib import sha256

import pyotp
import pytest
from cryptography.hazmat.primitives.asymmetric import ec

from chalicelib.actions.core import jobs
from chalicelib.actions.transfer import backups
from chalicelib.domain.core.jobs import Job
from chalicelib.formats import backup
from chalicelib.repos.core import jobs as queue
from chalicelib.repos.store import Put
from chalicelib.repos.store.format import FORMAT_KEY, FORMAT_VERSION, ensure_format
from chalicelib.repos.store.sqlite import SqliteStore
from chalicelib.services import Services
from chalicelib.settings import Settings
from tests.api.accounts.factors import Device, sign_in
from tests.api.notifications.steps import failures
from tests.promises.entities import entity_in
from tests.promises.release import RELEASED, signed_in
from tests.support.stores import sqlite_only
from tests.support.subsets import part_like

STORES = sorted(folder.name for folder in RELEASED.glob("format-*"))


@pytest.fixture(params=STORES)
def released(request):
    return RELEASED / request.param


@pytest.fixture
def old_store(released, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.sqlite3")) as database:
        database.executescript((released / "store.sql").read_text())
    return SqliteStore(tmp_path / "old.sqlite3")


@pytest.fixture
def upgraded(site, released, old_store):
    items = list(old_store.scan())
    for at in range(0, len(items), 100):
        site.store.commit([Put(item) for item in items[at : at + 100]])
    with backup.verified(released / "backup.zip") as reader:
        for key, content in reader.files():
            site.services.files.write(key, content)
    ensure_format(site.store)
    return site


def expected_of(site, released):
    """Also sets the clock to when it was recorded."""
    expected = json.loads((released / "expected.json").read_text())
    site.clock.stop(datetime.fromisoformat(expected["time"]))
    return expected


def assert_reads(person, readings):
    for path, reading in readings.items():
        assert part_like(person.get(path).ok, reading) == reading, path


def assert_reads_as_released(site, released):
    expected = expected_of(site, released)
    assert_reads(signed_in(site, expected["credentials"]), expected["readings"])
    if keeper := expected.get("keeper"):
        assert_secrets_still_work(site, keeper)


def assert_secrets_still_work(site, keeper):
    script = site.visitor(token=keeper["token"])
    for path, digest in keeper["files"].items():
        assert sha256(script.get(path).content).hexdigest() == digest, path

    code = pyotp.TOTP(keeper["totp"]).at(site.clock.now(), counter_offset=1)
    browser, answer = sign_in(site, keeper["username"], code=code)
    assert answer.ok
    assert_reads(browser, keeper["readings"])

    device, passkey = Device(), keeper["passkey"]
    device.id, device.user = bytes.fromhex(passkey["id"]), passkey["user"]
    device.key = ec.derive_private_key(int(passkey["key"], 16), ec.SECP256R1())
    assert device.sign_in(site.visitor()).ok["username"] == keeper["username"]


def test_every_earlier_format_is_recorded():
    assert {f"format-{number}" for number in range(1, FORMAT_VERSION)} <= set(STORES)


def test_an_old_store_gives_the_same_replies(upgraded, released):
    assert_reads_as_released(upgraded, released)


@sqlite_only
def test_an_old_stores_jobs_are_done_at_the_first_attempt(upgraded, released):
    expected_of(upgraded, released)
    failed_before = failures(upgraded)
    upgraded.drain()
    left = upgraded.context().db.all_of(queue.due_by(upgraded.clock.now() + timedelta(9999)))
    assert [job.kind for job in left if job.attempts] == []
    assert [one for one in failures(upgraded) if one not in failed_before] == []


def test_an_old_backup_gives_the_same_replies(sqlite_site, released, tmp_path):
    services = Services(Settings(data=tmp_path))
    backups.restore(services, released / "backup.zip", lambda done, total: None)
    assert_reads_as_released(sqlite_site, released)


def test_every_old_item_is_still_understood(old_store):
    ensure_format(old_store)
    entities = {item.key: entity_in(item) for item in old_store.scan() if item.key != FORMAT_KEY}
    assert [key for key, entity in entities.items() if entity is None] == []
    waiting = [entity for entity in entities.values() if isinstance(entity, Job)]
    assert waiting
    for job in waiting:
        jobs._handlers()[job.kind].work_type.model_validate_json(job.payload)
