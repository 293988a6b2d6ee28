"""Where other areas take part in what happens to a group or a topic."""

from collections.abc import Sequence

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.hooks import Hook
from chalicelib.domain.core.models import Entity
from chalicelib.domain.groups.groups import Group, Start
from chalicelib.domain.groups.topics import Topic, TopicMember
from chalicelib.repos.core.changes import Change
from chalicelib.repos.core.layout import Ref

starting = Hook[[Group, Start, str], Change]("on_groups")
"""What else a new club, class or lab begins with, named in the given language."""

read_along = Hook[[int, str, str], Ref[Entity]]("on_topics")
"""From a gid, a topic's id and the caller's oid: what to fetch in the topic's own round trip."""

unread = Hook[[Context, Sequence[Topic]], tuple[str, int]]("on_topics")
"""How much the caller has yet to read, by topic id."""

creating = Hook[[Topic], Change]("on_topics")
deleting = Hook[[Topic], Change]("on_topics")
letting_self_in = Hook[[Context, Topic], Change]("on_topics")
unseating = Hook[[TopicMember], Change]("on_topics")
