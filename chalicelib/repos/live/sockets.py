"""Each socket in a partition of its own, and listed under the channels that it is tuned to."""

from chalicelib.domain.live.sockets import KEPT, Socket, Tuning
from chalicelib.repos.core.layout import Ref, Span, stored


def socket(id: str) -> Ref[Socket]:
    return Ref(Socket, f"SOCKET#{id}", "SOCKET")


def tuned_to(channel: str) -> Span[Tuning]:
    return Span(Tuning, f"CHANNEL#{channel}", "")


def tuning(channel: str, socket_id: str) -> Ref[Tuning]:
    return Ref(Tuning, tuned_to(channel).partition, socket_id)


stored(Socket, lambda it: socket(it.id), expires=lambda it: it.opened + KEPT)
stored(Tuning, lambda it: tuning(it.channel, it.socket_id), expires=lambda it: it.opened + KEPT)
