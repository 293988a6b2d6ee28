"""API tokens, kept under their account."""

from chalicelib.domain.accounts.api_tokens import ApiToken
from chalicelib.repos.accounts.accounts import partition
from chalicelib.repos.core.layout import Ref, Span, stored


def token(oid: str, id: str) -> Ref[ApiToken]:
    return Ref(ApiToken, partition(oid), f"APITOKEN#{id}")


def tokens(oid: str) -> Span[ApiToken]:
    return Span(ApiToken, partition(oid), "APITOKEN#")


stored(ApiToken, lambda it: token(it.oid, it.id), expires=lambda it: it.expires)
