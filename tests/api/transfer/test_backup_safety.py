"""A backup that reports success can be restored whole, and has harmed nothing."""

import shutil
from io import BytesIO
from pathlib import Path
from typing import get_args
from zipfile import ZipFile

import pytest
from PIL import Image

from chalicelib import discovery
from chalicelib.actions.transfer import backup_series, backups
from chalicelib.doctor import upkeep
from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.models import Model, Sealed
from chalicelib.local.backups import take_if_due
from chalicelib.repos.transfer.needed_files import SEALED_FIELDS, needs_of
from tests.api.transfer.test_backup import contents, local, quiet
from tests.support.server import Server, wait_until


@pytest.fixture
def store(sqlite_store):
    return sqlite_store


@pytest.fixture
def target(tmp_path_factory):
    return tmp_path_factory.mktemp("backups") / "team.zip"


def uploaded(person, content=b"minutes"):
    upload = person.post("/uploads", {"size": len(content)}).ok
    assert person.put(upload["url"].partition("/api")[2], body=content).ok is not None
    return {"upload": upload["id"], "name": "file"}


@pytest.fixture
def attach(owner):
    """Attaches a file to a task, and gives the attachment's path."""
    board = owner.post("/v3/boards", {"name": "Rover"}).ok["id"]
    task = owner.post(f"/v3/boards/{board}/tasks", {"title": "Gears"}).ok["id"]
    path = f"/v3/boards/{board}/tasks/{task}/attachments"
    return lambda: f"{path}/{owner.post(path, uploaded(owner)).ok['id']}"


@pytest.mark.parametrize(
    "name", ["weschedule.sqlite3", "weschedule.sqlite3-journal", "secret", "files/../files/a.zip"]
)
def test_it_is_never_written_over_the_data(site, owner, tmp_path, target, name):
    (tmp_path / "files").mkdir()
    (link := target.with_name("link")).symlink_to(tmp_path)
    before = site.items()
    for folder in (tmp_path, link):
        with pytest.raises(SetupError, match="part of the data"):
            backups.back_up(site.services, folder / name, quiet)
    assert site.items() == before


def test_it_replaces_only_a_backup_or_an_empty_file(site, target):
    with ZipFile(target, "w") as photos:
        photos.writestr("party.jpg", "")
    for other in (target.read_bytes(), b"SQLite format 3\0"):
        target.write_bytes(other)
        with pytest.raises(SetupError, match="is not a backup"):
            backups.back_up(site.services, target, quiet)
        assert target.read_bytes() == other
    target.write_bytes(b"")
    first, second = (backups.back_up(site.services, target, quiet) for _ in range(2))
    assert first.id != second.id


def test_every_kind_of_lost_file_fails_it_and_spares_the_last_whole_one(
    site, owner, team, attach, target, tmp_path
):
    Image.new("RGB", (8, 8)).save(picture := BytesIO(), "PNG")
    attach()
    post = {"text": "0123456789abcdef.gAAAAA", "attachments": [uploaded(owner, picture.getvalue())]}
    assert owner.post(f"{team.general}/messages", post).ok
    assert owner.put("/accounts/owner/picture", uploaded(owner, picture.getvalue())).ok
    site.services.push_key()
    site.drain()
    assert backups.back_up(site.services, target, quiet).files == 6
    whole = target.read_bytes()

    shutil.rmtree(tmp_path / "files")
    with pytest.raises(SetupError, match=r"missing \(6\).*keys/.*team\.incomplete\.zip"):
        backups.back_up(site.services, target, quiet)
    assert target.read_bytes() == whole
    assert upkeep.last_backup(site.services).verdict == "failed"
    rest = backups.restore(local(tmp_path / "new"), target.with_name("team.incomplete.zip"), quiet)
    assert rest.missing_files == 6
    assert backups.back_up(site.services, target, quiet, allow_missing=True).missing_files == 6


def test_every_sealed_field_is_looked_for():
    def descendants(model):
        return [one for child in model.__subclasses__() for one in (child, *descendants(child))]

    discovery.modules("chalicelib.domain")
    sealed = {
        name
        for model in descendants(Model)
        for name, field in model.model_fields.items()
        if Sealed in (field.annotation, *get_args(field.annotation))
    }
    assert sealed == SEALED_FIELDS


def test_the_files_of_what_is_being_deleted_are_not_missed(site, owner, team, target, tmp_path):
    assert owner.post(f"{team.path}/topics/Old").ok
    post = {"text": "See", "attachments": [uploaded(owner)]}
    assert owner.post(f"{team.path}/topics/Old/messages", post).ok
    assert owner.delete(f"{team.path}/topics/Old").ok
    shutil.rmtree(tmp_path / "files")
    assert any(needs_of(item).files for item in site.items())
    assert backups.back_up(site.services, target, quiet).missing_files == 0


@pytest.mark.parametrize("deleted_after", ["the first item", "the last item"])
def test_a_file_that_comes_and_goes_meanwhile_is_in_it_or_not_listed(
    site, owner, attach, target, tmp_path, monkeypatch, deleted_after
):
    def scan():
        path, snapshot = attach(), site.items()
        cut = 1 if deleted_after == "the first item" else len(snapshot)
        yield from snapshot[:cut]
        assert owner.delete(path).status == 200
        site.drain()
        yield from snapshot[cut:]

    monkeypatch.setattr(site.store, "scan", scan)
    backups.back_up(site.services, target, quiet)
    backups.restore(restored := local(tmp_path / "new"), target, quiet)
    items, files = contents(restored)
    listed = [key for item in items for key in needs_of(item).files]
    assert [files[key] for key in listed] == [b"minutes"] * (deleted_after == "the last item")


@pytest.mark.parametrize("inside", [".", "team"])
def test_one_that_was_unzipped_and_zipped_again_restores(site, attach, target, tmp_path, inside):
    attach()
    site.drain()
    backups.back_up(site.services, target, quiet)
    folder = target.with_name("unzipped")
    shutil.unpack_archive(target, folder / inside)
    for clutter in ("files/.DS_Store", "files/Thumbs.db", "../__MACOSX/._manifest.json"):
        (folder / inside / clutter).parent.mkdir(exist_ok=True)
        (folder / inside / clutter).write_text("clutter")
    again = shutil.make_archive(target.with_name("again"), "zip", folder)
    backups.restore(restored := local(tmp_path / "new"), Path(again), quiet)
    assert contents(restored)[1] == contents(site.services)[1] != {}


def test_the_schedule_keeps_the_last_few_and_the_doctor_tells_their_age(
    site, attach, target, tmp_path
):
    folder = target.parent
    site.configure(backup_folder=folder, backup_keep=2)
    attach()
    target.write_text("Not of the series")

    def days_kept_after(days):
        for _ in range(days * 2):
            take_if_due(site.services, folder)
            site.clock.advance(hours=12, seconds=1)
        return [(one.time.day, one.whole) for one in backup_series.listed(site.services, folder)]

    assert upkeep.last_backup(site.services).verdict == "failed"
    assert days_kept_after(3) == [(6, True), (5, True)]
    verdict, fact, _ = upkeep.last_backup(site.services)
    assert (verdict, "24 h 0 min old" in fact) == ("ok", True)
    site.clock.advance(days=2)
    assert upkeep.last_backup(site.services).verdict == "failed"

    shutil.rmtree(tmp_path / "files")
    assert days_kept_after(3) == [(11, False), (10, False), (6, True), (5, True)]
    assert target.exists()


def test_the_server_takes_one_and_so_does_the_command(tmp_path):
    folder = tmp_path / "backups"
    with Server(tmp_path / "data", backup_folder=folder, workers=1) as server:
        (first,) = wait_until(lambda: list(folder.glob("weschedule-*.zip")), "the first backup")
        assert "The last backup is 0 min old" in server.command("doctor").stdout
        assert server.command("backup", folder, "--keep", 1).returncode == 0
        assert server.stop() == 0
    (second,) = folder.glob("weschedule-*.zip")
    assert second >= first
