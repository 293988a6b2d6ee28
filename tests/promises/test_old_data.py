"""Data that a release stored opens, whole, in this one. The stores hold the sample workspace."""

import json
import sqlite3
from contextlib import closing, suppress
from datetime import datetime

import pytest
from chalicelib.domain.jobs import Job
from pydantic import ValidationError

from chalicelib import discovery
from chalicelib.actions import backups, jobs
from chalicelib.repos import layout
from chalicelib.repos.store import Put
from chalicelib.repos.store.format import FORMAT_KEY, FORMAT_VERSION, ensure_format
from chalicelib.repos.store.sqlite import SqliteStore
from chalicelib.services import Services
from chalicelib.settings import Settings
from tests.promises.release import RELEASED, signed_in
from tests.support.subsets import part_like


@pytest.fixture(params=range(1, FORMAT_VERSION + 1), ids="format-{}".format)
def released(request):
    return RELEASED / f"format-{request.param}"


@pytest.fixture
def old_store(released, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.sqlite3")) as database:
        database.executescript((released / "store.sql").read_text())
    return SqliteStore(tmp_path / "old.sqlite3")


def assert_reads_as_released(site, released):
    expected = json.loads((released / "expected.json").read_text())
    site.clock.stop(datetime.fromisoformat(expected["time"]))
    person = signed_in(site, expected["credentials"])
    for path, reading in expected["readings"].items():
        assert part_like(person.get(path).ok, reading) == reading, path


def test_an_old_store_gives_the_same_replies(site, released, old_store):
    items = list(old_store.scan())
    for at in range(0, len(items), 100):
        site.store.commit([Put(item) for item in items[at : at + 100]])
    ensure_format(site.store)
    assert_reads_as_released(site, released)


def test_an_old_backup_gives_the_same_replies(sqlite_site, released, tmp_path):
    services = Services(Settings(data=tmp_path))
    backups.restore(services, released / "backup.zip", lambda done, total: None)
    assert_reads_as_released(sqlite_site, released)


def entity_in(item):
    """The entity that would be stored under this item's key, with all of its fields."""
    stored = json.loads(item.data)
    for entity_type, place in layout._LAYOUTS.items():
        with suppress(ValidationError):
            entity = entity_type.model_validate_json(item.data)
            if (
                place.ref(entity).key == item.key
                and stored.keys() <= entity_type.model_fields.keys()
            ):
                return entity
    return None


def test_every_old_item_is_still_understood(old_store):
    ensure_format(old_store)
    discovery.modules("chalicelib.repos")
    entities = {item.key: entity_in(item) for item in old_store.scan() if item.key != FORMAT_KEY}
    assert [key for key, entity in entities.items() if entity is None] == []
    waiting = [entity for entity in entities.values() if isinstance(entity, Job)]
    assert waiting
    for job in waiting:
        jobs._handlers()[job.kind].work_type.model_validate_json(job.payload)
