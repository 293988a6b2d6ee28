"""What every import shares: previews, jobs, resuming and limits."""

import json
from uuid import uuid4

import boto3
import httpx
import pytest

from chalicelib.actions.core import jobs
from chalicelib.actions.transfer import imports
from chalicelib.api.transfer import exports
from chalicelib.domain.core.errors import Unavailable
from chalicelib.domain.transfer.imports import MAX_TEXT_FILE_BYTES, ImportStarted
from tests.api.transfer.steps import counts, finished, numbered, reasons, rows, send, status_names
from tests.support.boards import Kanban, upload
from tests.support.events import vcalendar, vevent
from tests.support.site import at_once
from tests.support.stores import sqlite_only


@pytest.fixture
def long(monkeypatch):
    """Every file counts as a long one."""
    monkeypatch.setattr(imports, "IN_THE_REQUEST", 0)


def take_one_step(site, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "_TURN_SECONDS", -1)
        for job_id in jobs.due(site.services):
            jobs.run(site.services, job_id)


def calendar(count):
    start = "DTSTART:20270201T100000Z"
    return vcalendar(*(vevent(start, f"SUMMARY:Talk {n}", f"UID:{n}") for n in range(count)))


def test_a_calendar_is_previewed_imported_and_updated(owner, team):
    def names():
        window = {"after": "2027-01-01T00:00Z", "before": "2027-12-01T00:00Z"}
        return [event["name"] for event in owner.get(team.general + "/events", params=window).ok]

    weekly = ("DTSTART;TZID=W. Europe Standard Time:20270322T190000", "RRULE:FREQ=WEEKLY;COUNT=2")
    file = vcalendar(vevent(*weekly, "SUMMARY:Café", "UID:a"), vevent("UID:b", "SUMMARY:When?"))
    preview = send(owner, team.general, file, dry_run="true").ok
    assert (preview["preview"], names()) == (True, [])
    run = send(owner, team.general, file.decode().encode("cp1252")).ok
    assert run["report"] == preview["report"]
    assert reasons(run) == {
        file.splitlines().index(b"UID:b"): "It has no start (DTSTART).",
    }
    assert counts(send(owner, team.general, file).ok) == {"unchanged": 1, "skipped": 1}
    renamed = file.replace("Café".encode(), b"Caf\xc3\r\n \xa9s")
    assert counts(send(owner, team.general, renamed).ok) == {"updated": 1, "skipped": 1}
    assert names() == ["Cafés", "Cafés"]


@sqlite_only
@pytest.mark.parametrize("parameter", ["dry_run", "dryRun"])
def test_a_preview_of_many_steps_foresees_limits_and_stores_nothing(owner, board, parameter):
    assert owner.put(board.status_path("Doing"), {"limit": 35}).ok
    file = numbered(40, "Doing") + "".join(f"Other {n},Review\n" for n in range(40))
    preview = send(owner, board.path, file, **{parameter: "true"}).ok
    assert counts(preview) == {"created": 75, "skipped": 5}
    assert (board.titles(), "Review" in status_names(board)) == ([], False)
    assert send(owner, board.path, file).ok["report"] == preview["report"]


@sqlite_only
def test_a_long_import_shows_progress_and_keeps_its_whole_report(
    site, owner, board, long, monkeypatch
):
    answer = send(owner, board.path, numbered(150) + ",Doing\n")
    assert (answer.status, answer.json["state"], answer.json["total"]) == (202, "running", 151)
    take_one_step(site, monkeypatch)
    assert 0 < owner.get(f"/imports/{answer.json['id']}").ok["processed"] < 151
    run = finished(owner, answer)
    assert (run["state"], len(run["report"]), list(reasons(run))) == ("done", 101, [152])
    report = rows(owner.get(f"/imports/{run['id']}/report").content)
    assert [int(row["line"]) for row in report] == list(range(2, 153))
    assert board.titles() == [f"Task {n + 1}" for n in range(150)]
    assert list(site.services.files.list()) == []
    site.clock.advance(days=1)
    assert owner.get(f"/imports/{run['id']}").refusal == (404, "no_such_import")


@sqlite_only
def test_a_file_that_is_slow_to_read_is_read_on_by_the_job(owner, team, monkeypatch):
    monkeypatch.setattr(imports, "READING_SECONDS", -1)
    answer = send(owner, team.general, calendar(210))
    assert (answer.status, counts(finished(owner, answer))) == (202, {"created": 210})


@sqlite_only
def test_the_job_takes_over_from_a_request_that_fails_midway(site, owner, board):
    def fail_in(commits):
        if not commits:
            raise Unavailable("The store is down.")
        site.store.before_next_commit(lambda: fail_in(commits - 1))

    fail_in(3)
    answer = send(owner, board.path, numbered(70))
    assert answer.status == 202
    assert 0 < answer.json["processed"] == len(board.titles()) < 70
    site.clock.advance(seconds=31)
    assert counts(finished(owner, answer)) == {"created": 70}
    assert len(board.titles()) == 70


def test_two_imports_of_one_file_at_once_make_no_duplicates(owner, board):
    answers = at_once(*[lambda: send(owner, board.path, numbered(5))] * 2)
    assert sum(finished(owner, answer)["created"] for answer in answers) == 5
    assert len(board.titles()) == 5


@sqlite_only
@pytest.mark.parametrize("loss", ["removed", "archived", "deactivated"])
def test_a_job_stops_when_its_author_may_no_longer_write(
    site, team, manager, long, monkeypatch, loss
):
    board = Kanban(team.owner, gid=team.gid)
    id = send(manager, board.path, numbered(70)).ok["id"]
    take_one_step(site, monkeypatch)
    before = len(board.titles())
    if loss == "removed":
        assert team.owner.delete(f"{team.path}/users/manager").ok
    elif loss == "archived":
        assert team.owner.put(team.path, {"archived": True}).ok
    else:
        ctx = site.context(manager)
        ctx.commit(ctx.actor.but(active=False))
    site.drain()
    run = imports.read(site.context(manager), id)
    assert run.state == "failed"
    assert 0 < before == run.counts["created"] == len(board.titles())
    assert (site.queued(ImportStarted), list(site.services.files.list())) == ([], [])


@sqlite_only
def test_an_upload_must_be_ones_own_alone_and_small_enough(owner, team, manager):
    mine = upload(owner, calendar(1))
    assert send(manager, team.path, b"", upload=mine).refusal == (400, "invalid_input")
    assert "not both" in send(owner, team.general, calendar(1), upload=mine).json["message"]
    crowded = b"BEGIN:VCALENDAR\n" + b"begin:x\n" * 100_000
    assert send(owner, team.general, crowded).refusal == (413, "too_large")
    huge = owner.post("/uploads", {"size": MAX_TEXT_FILE_BYTES + 1}).ok["id"]
    assert send(owner, team.general, b"", upload=huge).refusal == (413, "too_large")


def test_large_files_come_and_go_by_way_of_s3(site, aws, owner, board, long, monkeypatch):
    bucket = f"test-{uuid4().hex}"
    boto3.client("s3").create_bucket(Bucket=bucket)
    site.configure(bucket=bucket)
    cards = [{"id": str(n), "name": f"Card {n}"} for n in range(35)]
    actions = [{"type": "updateCard", "data": {"old": {"desc": "x" * 1000}}}] * 5000
    file = json.dumps({"lists": [], "cards": cards, "actions": actions}).encode()
    assert send(owner, board.path, file).refusal == (413, "too_large")

    with httpx.Client(trust_env=False) as http:
        place = owner.post("/uploads", {"size": len(file)}).ok
        http.put(place["url"], content=file).raise_for_status()
        answer = send(owner, board.path, b"", upload=place["id"])
        # The job has no further use for the file.
        site.services.files.delete([f"uploads/{place['id']}"])
        assert (answer.status, counts(finished(owner, answer))) == (202, {"created": 35})

        monkeypatch.setattr(exports, "MAX_PAGE_BYTES", 100)
        redirect = owner.get(board.path + "/export")
        assert len(rows(http.get(redirect.headers["location"]).content)) == 35
    site.clock.advance(hours=2)
    site.drain()
    assert list(site.services.files.list()) == []
