"""Imports and their reports, under the person who started them. They last a day."""

from chalicelib.domain.transfer.imports import KEPT, Import, ReportPart
from chalicelib.repos.accounts.accounts import partition
from chalicelib.repos.core.layout import Ref, Span, stored


def run(oid: str, id: str) -> Ref[Import]:
    return Ref(Import, partition(oid), f"IMPORT#{id}")


def report(oid: str, id: str) -> Span[ReportPart]:
    return Span(ReportPart, partition(oid), f"REPORT#{id}#")


def files_of(id: str) -> str:
    """The prefix of its working files. Backups leave uploads/ out, and S3 expires it."""
    return f"uploads/import-{id}-"


def _part(it: ReportPart) -> Ref[ReportPart]:
    span = report(it.oid, it.import_id)
    return Ref(ReportPart, span.partition, f"{span.prefix}{it.start:06d}")


stored(Import, lambda it: run(it.oid, it.id), expires=lambda it: it.time + KEPT)
stored(ReportPart, _part, expires=lambda it: it.time + KEPT)
