"""Where other areas take part in what happens to an event. They answer in `on_events.py`."""

from collections.abc import Callable, Sequence

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.hooks import Hook
from chalicelib.domain.calendar.events import EventChange, Occurrence
from chalicelib.domain.calendar.forms import NewEvent
from chalicelib.domain.calendar.ties import EventTie, TiedBooking
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.repos.core.changes import Change

Follower = Callable[[Context, TopicAccess, EventChange], Sequence[Change]]

FOLLOWER_WRITES = 70
"""What is left of a commit for all followers together. Larger work belongs in a job."""

consequences = Hook[[Context, TopicAccess, EventChange], Change]("on_events")
"""More changes for the commit that edits or deletes an event."""
follows_events = consequences.answer

requesting_room = Hook[[Context, TopicAccess, Occurrence, NewEvent], Change]("on_events")
"""The changes that ask for the named room, in the commit that plans the event."""

bookings_of = Hook[[Context, Sequence[EventTie]], tuple[EventTie, TiedBooking]]("on_events")
