import json
from datetime import timedelta
from io import BytesIO
from uuid import uuid4
from zipfile import ZipFile

import boto3
import pytest

from chalicelib import demo
from chalicelib.actions.core import jobs
from chalicelib.actions.transfer import backups
from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.jobs import Job, Work
from chalicelib.domain.core.notices import Notice, NoticeType, People
from chalicelib.repos.search.index import is_derived
from chalicelib.services import Services
from chalicelib.settings import Settings
from tests.support.server import weschedule
from tests.support.site import MovableClock, Site

FILE = ("attachments/a/b", bytes(range(256)) * 20)


def quiet(done, total):
    pass


def local(folder):
    return Services(Settings(data=folder))


def contents(services):
    files = {key: services.files.open(key).read() for key, _ in services.files.list()}
    return sorted(services.store.scan()), files


@pytest.fixture
def store(sqlite_store):
    return sqlite_store


@pytest.fixture
def backup(site, member, team, tmp_path):
    """A small installation's backup, taken with notifications still waiting."""
    assert member.post(f"{team.general}/messages", {"text": 'สวัสดี "@owner"\n\u2028🙂'}).ok
    site.services.files.write(FILE[0], BytesIO(FILE[1]))
    backups.back_up(site.services, tmp_path / "backup.zip", quiet)
    return tmp_path / "backup.zip"


def rewritten(path, change):
    with ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    change(members)
    with ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)


def test_from_sqlite_to_dynamodb_and_back_nothing_changes(tmp_path, table):
    first = local(tmp_path / "first")
    demo.populate(first)
    first.files.write(FILE[0], BytesIO(FILE[1]))
    bucket = f"files-{uuid4().hex}"
    boto3.client("s3").create_bucket(Bucket=bucket)
    cloud, last = Services(Settings(table=table, bucket=bucket)), local(tmp_path / "last")

    # Earlier, so that none of the demo's reminders falls due along the way.
    cloud.clock = last.clock = MovableClock()
    cloud.clock.stop(first.clock.now() - timedelta(hours=1))

    for source, target in [(first, cloud), (cloud, last)]:
        backups.back_up(source, tmp_path / "backup.zip", quiet)
        backups.restore(target, tmp_path / "backup.zip", quiet)
    items, files = contents(first)
    without_search_index = [item for item in items if not is_derived(item.key)]
    assert (without_search_index, files) == contents(cloud) == contents(last)


def test_a_backup_is_one_moment_whatever_is_written_meanwhile(site, owner, team, tmp_path):
    site.drain()
    before = site.items()

    def post(done, total):
        assert owner.post(f"{team.general}/messages", {"text": "Meanwhile"}).ok

    backups.back_up(site.services, tmp_path / "backup.zip", post)
    restored = local(tmp_path / "new")
    backups.restore(restored, tmp_path / "backup.zip", quiet)
    assert len(site.items()) > len(before)
    assert [i for i in sorted(restored.store.scan()) if i.key.sort != "FORMAT"] == before


def test_waiting_notifications_are_not_brought_back(site, backup, tmp_path):
    assert site.queued(Notice)
    restored = local(tmp_path / "new")
    backups.restore(restored, backup, quiet)
    assert Site(restored.store, tmp_path / "new").queued(Notice) == []


def test_a_reminder_that_fell_due_since_is_muted_and_a_later_one_is_not(
    site, tmp_path, monkeypatch
):
    class Reminder(Work):
        kind = "test_reminder"
        title: str

    sent = []

    def remind(ctx, work):
        context = {"title": work.title, "board_name": "", "due_time": ""}
        return jobs.done(
            Notice(type=NoticeType.TASK_DUE_SOON, to=People(oids=()), context=context, link="/")
        )

    def deliver(ctx, notice):
        sent.append(notice.context["title"])
        return jobs.done()

    monkeypatch.setitem(jobs._handlers(), Reminder.kind, jobs._Handler(Reminder, remind))
    monkeypatch.setitem(jobs._handlers(), Notice.kind, jobs._Handler(Notice, deliver))
    ctx = site.context()
    ctx.commit(*(Job.of(Reminder(title=f"day {n}"), ctx.now + timedelta(n)) for n in (1, 3)))
    backups.back_up(site.services, tmp_path / "backup.zip", quiet)

    site.clock.advance(days=2)
    restored = Services(Settings(data=tmp_path / "new"), site.clock)
    backups.restore(restored, tmp_path / "backup.zip", quiet)
    site.clock.advance(days=2)
    jobs.drain(restored)
    assert sent == ["day 3"]


def test_a_store_that_is_not_empty_is_left_alone(site, backup):
    before = site.items()
    with pytest.raises(SetupError, match="not empty"):
        backups.restore(site.services, backup, quiet)
    assert site.items() == before


def flip(path, at):
    data = bytearray(path.read_bytes())
    data[int(len(data) * at)] ^= 0xFF
    path.write_bytes(data)


def set_in_manifest(**values):
    def change(members):
        members["manifest.json"] = json.dumps(json.loads(members["manifest.json"]) | values)

    return lambda path: rewritten(path, change)


DAMAGE = {
    "empty": (lambda path: path.write_bytes(b""), "damaged"),
    "cut short": (lambda path: path.write_bytes(path.read_bytes()[:-100]), "damaged"),
    "flipped in a file": (lambda path: flip(path, 0.05), "damaged"),
    "flipped in the items": (lambda path: flip(path, 0.5), "damaged"),
    "file missing": (lambda path: rewritten(path, lambda m: m.pop(f"files/{FILE[0]}")), "missing"),
    "path outside": (lambda path: rewritten(path, lambda m: m.update({"files/../x": b""})), "key"),
    "newer backup": (set_in_manifest(backup_version=99), "Upgrade"),
    "newer data": (set_in_manifest(store_format=99), "Upgrade"),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_bad_file_is_refused_before_anything_is_written(backup, tmp_path, kind):
    damage, cause = DAMAGE[kind]
    damage(backup)
    with pytest.raises(SetupError, match=cause):
        backups.restore(local(tmp_path / "new"), backup, quiet)
    assert not (tmp_path / "new").exists()


def test_an_interrupted_restore_blocks_the_store_until_it_is_run_again(backup, tmp_path):
    def interrupt(done, total):
        if done == total:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        backups.restore(local(tmp_path / "new"), backup, interrupt)
    with pytest.raises(SetupError, match="not finished"):
        local(tmp_path / "new").check()
    backups.restore(local(tmp_path / "new"), backup, quiet)
    assert contents(local(tmp_path / "new"))[1] == dict([FILE])


def test_the_commands_report_what_they_copied(backup, tmp_path):
    restored = weschedule("restore", backup, "--data", tmp_path / "new")
    assert "and 1 files" in restored.stdout, restored.stderr
    again = weschedule("backup", tmp_path / "again.zip", "--data", tmp_path / "new")
    assert "and 1 files" in again.stdout, again.stderr
    assert (tmp_path / "again.zip").stat().st_mode & 0o077 == 0
    mistyped = weschedule("backup", tmp_path / "none.zip", "--data", tmp_path / "typo")
    assert (mistyped.returncode, "no data" in mistyped.stderr) == (1, True)
