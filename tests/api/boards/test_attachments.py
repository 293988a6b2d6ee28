from io import BytesIO
from urllib.parse import parse_qs, urlsplit
from uuid import uuid4

import boto3
import httpx
import pytest

from chalicelib.actions.core.context import Context
from chalicelib.domain.core.uploads import MEGABYTE
from chalicelib.repos.boards import tasks
from tests.support.boards import Kanban, upload
from tests.support.pictures import is_bare, is_red, opened, photo
from tests.support.stores import sqlite_only

NAME = 'รายงาน "最終" 📎.html'
DISPOSITION_NAME = "filename*=UTF-8''%E0%B8%A3%E0%B8%B2%E0%B8%A2"
PAGE = b"<script>alert(1)</script>"


@pytest.fixture
def board(owner):
    return Kanban(owner)


@pytest.fixture
def task(board):
    return board.add()


@pytest.fixture
def attachments(board, task):
    return board.task_path(task) + "/attachments"


@pytest.fixture
def s3(site, aws):
    """The site keeps its files in a bucket on moto. Returns a plain HTTP client."""
    bucket = f"test-{uuid4().hex}"
    boto3.client("s3").create_bucket(Bucket=bucket)
    site.configure(bucket=bucket)
    with httpx.Client(trust_env=False) as http:
        yield http


def stored(site):
    site.drain()
    return sorted(file.key.partition("/")[0] for file in site.services.files.list())


@sqlite_only
def test_a_download_keeps_its_name_and_is_never_a_page(owner, board, task, attachments):
    attached = board.attach(task, NAME, PAGE)
    assert [(one["name"], one["size"]) for one in owner.get(attachments).ok] == [(NAME, len(PAGE))]
    answer = owner.get(f"{attachments}/{attached['id']}")
    assert (answer.content, answer.headers["content-type"]) == (PAGE, "application/octet-stream")
    assert answer.headers["content-disposition"].startswith("attachment;")
    assert DISPOSITION_NAME in answer.headers["content-disposition"]


def test_files_go_with_their_attachment_and_with_their_task(site, owner, board, task, attachments):
    first = board.attach(task)
    board.attach(task)
    board.attach(board.add("Another"))
    assert board.change(task, deliverable=first["id"]).ok
    assert stored(site) == ["attachments"] * 3

    assert owner.delete(f"{attachments}/{first['id']}").status == 200
    assert owner.get(board.task_path(task)).ok["deliverable"] is None
    assert stored(site) == ["attachments"] * 2

    assert owner.delete(board.task_path(task)).status == 200
    assert stored(site) == ["attachments"]
    assert [item.key for item in site.items() if item.key.sort.startswith("PART#000000001")] == []


@sqlite_only
def test_sizes_are_enforced_at_each_step(owner, attachments):
    assert owner.post("/uploads", {"size": 64 * MEGABYTE + 1}).status == 413
    large = owner.post("/uploads", {"size": 20 * MEGABYTE + 1}).ok
    assert owner.post(attachments, {"upload": large["id"], "name": "big"}).status == 413
    small = owner.post("/uploads", {"size": 3}).ok
    assert owner.put(small["url"].removeprefix("/api"), body=b"four").status == 400
    assert (
        "not arrived"
        in owner.post(attachments, {"upload": small["id"], "name": "a"}).json["message"]
    )


@sqlite_only
def test_a_file_of_exactly_20_mb_and_an_empty_one_are_taken(board, task):
    sizes = [board.attach(task, content=bytes(size))["size"] for size in (20 * MEGABYTE, 0)]
    assert sizes == [20 * MEGABYTE, 0]


@sqlite_only
def test_an_upload_is_used_once_even_in_a_race(site, owner, attachments):
    named = {"upload": upload(owner, b"hi"), "name": "a.txt"}
    site.store.before_next_commit(lambda: owner.post(attachments, named).ok)
    assert owner.post(attachments, named).status == 400
    assert (len(owner.get(attachments).ok), stored(site)) == (1, ["attachments"])


@sqlite_only
def test_an_unused_upload_closes_after_an_hour_and_goes_after_a_day(site, owner):
    late = owner.post("/uploads", {"size": 2}).ok
    upload(owner, b"hi")
    site.clock.advance(minutes=61)
    assert owner.put(late["url"].removeprefix("/api"), body=b"hi").status == 404
    assert stored(site) == ["uploads"]
    site.clock.advance(hours=23)
    assert stored(site) == []


@sqlite_only
def test_a_person_uploads_at_most_2_gb_a_day(owner):
    statuses = [owner.post("/uploads", {"size": 64 * MEGABYTE}).status for _ in range(33)]
    assert statuses == [201] * 32 + [429]


@sqlite_only
def test_on_aws_a_file_travels_by_presigned_addresses(
    site, aws, s3, owner, board, task, attachments
):
    started = owner.post("/uploads", {"size": len(PAGE)}).ok
    assert started["url"].startswith(aws)
    signed = parse_qs(urlsplit(started["url"]).query)["X-Amz-SignedHeaders"]
    assert signed == ["content-length;host"]
    named = {"upload": started["id"], "name": NAME}
    # S3 refuses another length than the signed one. moto does not, which tests the second guard.
    s3.put(started["url"], content=PAGE * 2).raise_for_status()
    assert owner.post(attachments, named).status == 400
    s3.put(started["url"], content=PAGE, headers={"content-type": "text/html"}).raise_for_status()

    redirect = owner.get(f"{attachments}/{owner.post(attachments, named).ok['id']}")

    assert (redirect.status, redirect.headers["location"].startswith(aws)) == (302, True)
    fetched = s3.get(redirect.headers["location"])
    assert (fetched.content, fetched.headers["content-type"]) == (PAGE, "application/octet-stream")
    assert DISPOSITION_NAME in fetched.headers["content-disposition"]
    assert owner.delete(board.task_path(task)).status == 200
    assert stored(site) == []


@pytest.mark.parametrize("storage", ["tmp_path", "s3"])
@sqlite_only
def test_a_photo_has_previews_from_the_sites_own_origin(
    request, storage, site, owner, board, task, attachments
):
    request.getfixturevalue(storage)
    started = owner.post("/uploads", {"size": len(photo())}).ok
    site.services.files.write(f"uploads/{started['id']}", BytesIO(photo()))
    attached = owner.post(attachments, {"upload": started["id"], "name": "notes.txt"}).ok
    assert attached["image"] == {"width": 800, "height": 1200, "animated": False}

    path = f"{attachments}/{attached['id']}"
    for preview, type, size in [("thumbnail", "webp", (480, 720)), ("full", "jpeg", (800, 1200))]:
        answer = owner.get(f"{path}?preview={preview}")
        assert (answer.status, answer.headers["content-type"]) == (200, f"image/{type}")
        assert (opened(answer.content).size, is_bare(answer.content)) == (size, True)
        assert is_red(opened(answer.content), (size[0] - 5, 5))
    assert owner.delete(path).status == 200
    assert stored(site) == []


def test_a_browsers_copy_of_a_preview_is_good_only_while_access_lasts(
    owner, outsider, board, task, attachments
):
    path = f"{attachments}/{board.attach(task, 'a.jpg', photo())['id']}"
    assert owner.get(path).content == photo()
    first = owner.get(f"{path}?preview=thumbnail")
    assert first.headers["cache-control"] == "private, no-cache"
    kept = {"if-none-match": first.headers["etag"]}
    assert owner.get(f"{path}?preview=thumbnail", headers=kept).status == 304
    assert owner.get(f"{path}?preview=full", headers=kept).status == 200
    assert outsider.get(f"{path}?preview=thumbnail", headers=kept).status == 403


@sqlite_only
@pytest.mark.parametrize("content", [PAGE, b"<svg xmlns='http://www.w3.org/2000/svg'/>", b"GIF89a"])
def test_what_is_only_named_as_a_picture_only_downloads(owner, board, task, attachments, content):
    attached = board.attach(task, "cat.png", content)
    refusal = owner.get(f"{attachments}/{attached['id']}?preview=full")
    assert (attached["image"], refusal.status, refusal.json["code"]) == (None, 404, "no_preview")


def test_a_picture_from_before_previews_gains_them_once_it_is_listed(
    site, owner, board, task, attachments
):
    id = board.attach(task, "old.jpg", photo())["id"]
    ctx = Context(site.services)
    old = ctx.db.get(tasks.attachment(task["boardId"], 1, id)).but(image=None, examined=False)
    ctx.commit(old)
    site.services.files.delete([f"{old.key}.thumbnail", f"{old.key}.full"])

    assert [owner.get(attachments).ok[0]["image"] for _ in range(2)] == [None, None]
    site.drain()
    assert owner.get(attachments).ok[0]["image"]["height"] == 1200
    assert owner.get(f"{attachments}/{id}?preview=full").status == 200
