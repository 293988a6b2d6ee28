"""Receipts, kept under the account that made the request."""

from chalicelib.domain.idempotency import Receipt
from chalicelib.repos.accounts import partition
from chalicelib.repos.layout import Ref, stored


def receipt(oid: str, key: str) -> Ref[Receipt]:
    return Ref(Receipt, partition(oid), f"RECEIPT#{key}")


stored(Receipt, lambda it: receipt(it.oid, it.key), expires=lambda it: it.expires)
