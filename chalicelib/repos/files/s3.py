"""Files in an S3 bucket. Clients send and fetch them directly, since Lambda carries only 6 MB."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import IO, cast

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError

from chalicelib.domain.core.errors import NotFound, Unavailable
from chalicelib.observability import logger
from chalicelib.repos.files import Files, StoredFile, checked, missing

_KEYS_PER_DELETE = 1000
_CONFIG = Config(
    # Only version 4 signs Content-Length, which is how S3 enforces an upload's size.
    signature_version="s3v4",
    # The bucket's regional host is the one that the Content-Security-Policy allows.
    s3={"addressing_style": "virtual", "us_east_1_regional_endpoint": "regional"},
    connect_timeout=2,
    read_timeout=10,
    retries={"mode": "standard", "total_max_attempts": 3},
)


class S3Files(Files):
    def __init__(self, bucket: str) -> None:
        self._bucket = bucket
        self._s3 = boto3.Session().client("s3", config=_CONFIG)

    def write(self, key: str, source: IO[bytes]) -> None:
        with _reaching():
            self._s3.upload_fileobj(source, self._bucket, checked(key))

    def open(self, key: str) -> IO[bytes]:
        with _reaching():
            found = self._s3.get_object(Bucket=self._bucket, Key=checked(key))
        return cast(IO[bytes], found["Body"])

    def size(self, key: str) -> int | None:
        with suppress(NotFound), _reaching():
            return self._s3.head_object(Bucket=self._bucket, Key=checked(key))["ContentLength"]
        return None

    def copy(self, source: str, target: str) -> None:
        original = f"{self._bucket}/{checked(source)}"
        with _reaching():
            self._s3.copy_object(Bucket=self._bucket, Key=checked(target), CopySource=original)

    def list(self, prefix: str = "") -> Iterator[StoredFile]:
        pages = self._s3.get_paginator("list_objects_v2")
        with _reaching():
            for page in pages.paginate(Bucket=self._bucket, Prefix=prefix):
                yield from (StoredFile(one["Key"], one["Size"]) for one in page.get("Contents", []))

    def delete(self, keys: Sequence[str]) -> None:
        for start in range(0, len(keys), _KEYS_PER_DELETE):
            some = keys[start : start + _KEYS_PER_DELETE]
            with _reaching():
                result = self._s3.delete_objects(
                    Bucket=self._bucket,
                    Delete={"Objects": [{"Key": checked(key)} for key in some], "Quiet": True},
                )
            if errors := result.get("Errors"):
                raise _unavailable(errors[0]["Code"])

    def upload_url(self, key: str, size: int, lifetime: timedelta) -> str:
        return self._presigned("put_object", key, lifetime, ContentLength=size)

    def download_url(self, key: str, disposition: str, lifetime: timedelta) -> str:
        return self._presigned(
            "get_object",
            key,
            lifetime,
            ResponseContentDisposition=disposition,
            ResponseContentType="application/octet-stream",
        )

    def _presigned(self, call: str, key: str, lifetime: timedelta, **more: str | int) -> str:
        parameters = {"Bucket": self._bucket, "Key": checked(key), **more}
        with _reaching():
            return self._s3.generate_presigned_url(call, parameters, int(lifetime.total_seconds()))


@contextmanager
def _reaching() -> Iterator[None]:
    try:
        yield
    except ClientError as error:
        code = error.response["Error"]["Code"]
        raise (missing() if code in {"404", "NoSuchKey"} else _unavailable(code)) from error
    except BotoCoreError as error:
        raise _unavailable(type(error).__name__) from error


def _unavailable(reason: str) -> Unavailable:
    logger.error("S3 refused an operation", reason=reason)
    return Unavailable("The file storage is not available. Try again shortly.", seconds=5)
