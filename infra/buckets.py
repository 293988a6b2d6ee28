"""Fill the web app's bucket, and empty a bucket so that it can be deleted."""

from pathlib import Path
from typing import TYPE_CHECKING

from chalicelib.api.http import webapp

if TYPE_CHECKING:
    from mypy_boto3_s3 import S3Client


def upload_web_app(s3: "S3Client", bucket: str, folder: Path) -> int:
    """Earlier releases' assets stay, because open tabs may still ask for them."""
    pages = s3.get_paginator("list_objects_v2").paginate(Bucket=bucket, Prefix=webapp.ASSETS)
    there = {entry["Key"] for page in pages for entry in page.get("Contents", [])}
    names = {file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file()}
    # The page goes last, so that it never names an asset that has not arrived.
    missing = sorted(names - there, key=lambda name: (name == "index.html", name))
    for name in missing:
        s3.put_object(
            Bucket=bucket,
            Key=name,
            Body=(folder / name).read_bytes(),
            ContentType=webapp.content_type(name),
            CacheControl=webapp.cache_control(name),
        )
    return len(missing)


def empty(s3: "S3Client", bucket: str) -> None:
    for page in s3.get_paginator("list_objects_v2").paginate(Bucket=bucket):
        if entries := page.get("Contents"):
            s3.delete_objects(
                Bucket=bucket, Delete={"Objects": [{"Key": entry["Key"]} for entry in entries]}
            )
