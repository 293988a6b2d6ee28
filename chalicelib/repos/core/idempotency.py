"""Receipts, kept under the account that made the request."""

from chalicelib.domain.core.idempotency import Receipt
from chalicelib.repos.accounts.accounts import partition
from chalicelib.repos.core.layout import Ref, stored


def receipt(oid: str, key: str) -> Ref[Receipt]:
    return Ref(Receipt, partition(oid), f"RECEIPT#{key}")


stored(Receipt, lambda it: receipt(it.oid, it.key), expires=lambda it: it.expires)
