"""What a check found, and what to do about it."""

from collections.abc import Callable
from typing import Literal, NamedTuple, ParamSpec

from botocore.exceptions import BotoCoreError, ClientError

from chalicelib.domain.core.errors import AppError, SetupError

P = ParamSpec("P")


class Finding(NamedTuple):
    verdict: Literal["ok", "warning", "failed"]
    fact: str
    remedy: str = ""


def ok(fact: str) -> Finding:
    return Finding("ok", fact)


def warning(fact: str, remedy: str) -> Finding:
    return Finding("warning", fact, remedy)


def failed(fact: str, remedy: str) -> Finding:
    return Finding("failed", fact, remedy)


def examine(check: Callable[P, Finding], *args: P.args, **kwargs: P.kwargs) -> Finding:
    """A check that cannot be made is a finding too, and must not stop the others."""
    try:
        return check(*args, **kwargs)
    except (BotoCoreError, ClientError) as error:
        return failed(str(error), "Check your AWS credentials, their permissions and the region.")
    except (AppError, SetupError, OSError) as error:
        return failed(str(error), "Mend that, and run the doctor again.")
