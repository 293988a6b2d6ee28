"""Sockets with no transport: who would hear what of the writes made meanwhile."""

from dataclasses import dataclass, field

from chalicelib.actions.live import delivery, listeners
from chalicelib.domain.live.listeners import Listener
from chalicelib.repos.live.hints import hints_for


def ticket_for(person, **request):
    return person.post("/live/tickets", **request).ok["path"].removeprefix("/live?ticket=")


@dataclass(eq=False)
class Ear:
    switchboard: "Switchboard"
    listener: Listener
    channels: set[str]
    watched: set[str]
    names: set[str] = field(default_factory=set)
    ended: bool = False

    def heard(self):
        """The hints since the last call."""
        self.switchboard.deliver()
        names, self.names = self.names, set()
        return names


class Switchboard:
    def __init__(self, site):
        self._site = site
        self._ears = []

    def connect(self, person, *watched, **request):
        self.deliver()
        ctx = self._site.context()
        listener = listeners.admit(ctx, ticket_for(person, **request), None)
        self._ears.append(Ear(self, listener, listeners.channels_of(ctx, listener), set(watched)))
        return self._ears[-1]

    def deliver(self):
        written, self._site.store.written = self._site.store.written, []
        plan = delivery.plan(self._site.context(), hints_for(written), self._tuned_to)
        for ear, names, channels in plan.deliveries:
            ear.names |= names
            ear.channels = channels or ear.channels
        for ear in plan.ended:
            ear.ended = True
            self._ears.remove(ear)

    def _tuned_to(self, channels):
        return {
            channel: [ear for ear in self._ears if channel in ear.channels | ear.watched]
            for channel in channels
        }
