"""Quota usage, which expires when its window ends."""

from chalicelib.domain.core.quotas import Usage
from chalicelib.repos.core.layout import Ref, stored


def usage(quota: str, subject: str) -> Ref[Usage]:
    return Ref(Usage, f"QUOTA#{quota}#{subject}", "USAGE")


stored(Usage, lambda it: usage(it.quota, it.subject), expires=lambda it: it.resets)
