"""Sockets that a gateway holds. No process keeps them in memory, so they are stored."""

from datetime import datetime, timedelta

from chalicelib.domain.core.models import Entity
from chalicelib.domain.live.listeners import Listener

KEPT = timedelta(hours=2, minutes=5)
"""API Gateway closes a socket after two hours, and may not say that it has."""


class Tuning(Entity):
    """Lists a socket under one channel."""

    channel: str
    socket_id: str
    listener: Listener
    opened: datetime


class Socket(Entity):
    id: str
    listener: Listener
    opened: datetime
    own: frozenset[str] = frozenset()
    watched: frozenset[str] = frozenset()

    @property
    def channels(self) -> frozenset[str]:
        return self.own | self.watched

    def tuning(self, channel: str) -> Tuning:
        return Tuning(
            channel=channel, socket_id=self.id, listener=self.listener, opened=self.opened
        )
