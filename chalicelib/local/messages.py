"""The request and the reply, as the parts of the local server pass them to each other."""

from dataclasses import dataclass
from typing import NamedTuple
from wsgiref.types import InputStream


@dataclass(slots=True)
class Incoming:
    method: str
    path: str
    """Still percent-encoded."""
    query: str
    headers: dict[str, str]
    """Names are in lower case."""
    stream: InputStream
    client: str
    secure: bool

    @property
    def announced_size(self) -> int:
        return int(self.headers.get("content-length") or 0)

    @property
    def accepts_gzip(self) -> bool:
        offers = self.headers.get("accept-encoding", "").replace(" ", "").split(",")
        return any(offer == "gzip" or offer.startswith("gzip;q=1") for offer in offers)


class Outgoing(NamedTuple):
    status: int
    headers: list[tuple[str, str]]
    body: bytes = b""
