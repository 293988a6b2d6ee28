"""One contract for both places that files are kept."""

import errno
from contextlib import closing
from io import BytesIO
from uuid import uuid4

import boto3
import pytest

from chalicelib.domain.core.errors import NotFound, Unavailable
from chalicelib.repos.files.folder import FolderFiles
from chalicelib.repos.files.s3 import S3Files


@pytest.fixture(params=["folder", "s3"])
def files(request, tmp_path):
    if request.param == "folder":
        return FolderFiles(tmp_path / "files")
    request.getfixturevalue("aws")
    bucket = f"test-{uuid4().hex}"
    boto3.client("s3").create_bucket(Bucket=bucket)
    return S3Files(bucket)


def read(files, key):
    with closing(files.open(key)) as file:
        return file.read()


def test_files_are_written_copied_listed_by_prefix_and_deleted(files):
    assert list(files.list()) == []
    files.write("a/b/1-x", BytesIO(b"one"))
    files.copy("a/b/1-x", "a/b/10-x")
    files.write("a/b/1-x", BytesIO(b"again"))
    assert (read(files, "a/b/1-x"), read(files, "a/b/10-x")) == (b"again", b"one")
    assert list(files.list("a/b/1-")) == [("a/b/1-x", 5)]
    files.delete(["a/b/1-x", "a/never"])
    assert list(files.list()) == [("a/b/10-x", 3)]


def test_a_missing_file_has_no_size_and_cannot_be_opened_or_copied(files):
    assert files.size("a/none") is None
    with pytest.raises(NotFound):
        files.open("a/none")
    with pytest.raises(NotFound):
        files.copy("a/none", "a/other")


def test_a_key_stays_inside_the_storage(files):
    for key in ["../up", "/root", "a/../b", "a//b", "a\\b", ""]:
        with pytest.raises(ValueError, match="not a file's key"):
            files.write(key, BytesIO(b""))


def test_a_full_disk_is_named_and_leaves_the_old_file(tmp_path):
    class Filling(BytesIO):
        def read(self, _=-1):
            raise OSError(errno.ENOSPC, "No space left on device")

    files = FolderFiles(tmp_path)
    files.write("kept", BytesIO(b"old"))
    with pytest.raises(Unavailable, match="disk is full"):
        files.write("kept", Filling())
    assert (read(files, "kept"), [path.name for path in tmp_path.iterdir()]) == (b"old", ["kept"])
