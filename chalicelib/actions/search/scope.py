"""The places that a search covers: those that the caller may see now, and that it asks for."""

from collections.abc import Iterator
from functools import cached_property

from chalicelib.actions.boards import access as board_access
from chalicelib.actions.chat import conversations
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import access
from chalicelib.actions.search.hits import Where
from chalicelib.domain.boards.access import BoardAccess
from chalicelib.domain.groups.groups import GroupAccess
from chalicelib.domain.groups.topics import TopicAccess
from chalicelib.domain.search.search import SearchQuery
from chalicelib.repos.search import sources
from chalicelib.repos.search.sources import Place, Source


class Scope:
    """Each list is read when it is first needed."""

    def __init__(self, ctx: Context, query: SearchQuery) -> None:
        self._ctx, self._query = ctx, query

    @cached_property
    def groups(self) -> list[GroupAccess]:
        return [one for one in access.memberships(self._ctx) if self._query.admits_place(one.gid)]

    @cached_property
    def topics(self) -> list[TopicAccess]:
        """Also those that the caller is not in, whose names are all that they may see."""
        every = access.topics_around(self._ctx)
        return [one for one in every if self._query.admits_place(one.gid, topic_id=one.topic.id)]

    @cached_property
    def boards(self) -> list[BoardAccess]:
        every = board_access.visible(self._ctx)
        return [x for x in every if self._query.admits_place(x.board.gid, board_id=x.board.id)]

    def sources(self) -> Iterator[tuple[Source, Where]]:
        for place, where in self._places():
            yield from ((one, where) for one in place.sources if one.kinds & self._query.wanted)

    def _places(self) -> Iterator[tuple[Place, Where]]:
        query, wanted = self._query, self._query.wanted
        for topic in self.topics if wanted & {"message", "file", "event", "poll"} else ():
            if topic.seat:
                yield sources.of_topic(topic.gid, topic.topic.id), topic
        if (query.direct or query.conversation_id) and wanted & {"message", "file"}:
            for conversation in conversations.of_caller(self._ctx):
                if query.admits_place(conversation_id=conversation.id):
                    yield sources.of_conversation(conversation.id), conversation
        for board in self.boards if wanted & {"task", "comment", "file"} else ():
            yield sources.of_board(board.board.id), board
        for group in self.groups if "booking" in wanted else ():
            yield sources.of_bookings(group.gid), group
