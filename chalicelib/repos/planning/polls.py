"""Polls and their ballots, inside the topic's partition, and the pointers of guest links."""

from chalicelib.domain.core.searched import Words
from chalicelib.domain.planning.polls import Ballot, GuestPointer, Poll
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.core.searched import searched
from chalicelib.repos.groups.topics import partition


def poll(gid: int, topic_id: str, id: str) -> Ref[Poll]:
    return Ref(Poll, partition(gid, topic_id), f"POLL#{id}")


def polls(gid: int, topic_id: str) -> Span[Poll]:
    """Newest first."""
    return Span(Poll, partition(gid, topic_id), "POLL#").reversed()


def ballot(gid: int, topic_id: str, poll_id: str, voter: str) -> Ref[Ballot]:
    return Ref(Ballot, partition(gid, topic_id), f"BALLOT#{poll_id}#{voter}")


def ballot_in(poll: Poll, voter: str) -> Ref[Ballot]:
    return ballot(poll.gid, poll.topic_id, poll.id, voter)


def ballots(gid: int, topic_id: str, poll_id: str) -> Span[Ballot]:
    return Span(Ballot, partition(gid, topic_id), f"BALLOT#{poll_id}#")


def pointer(key_digest: str) -> Ref[GuestPointer]:
    return Ref(GuestPointer, f"GUESTLINK#{key_digest}", "META")


searched(Poll, lambda it: Words((it.title, it.description), it.creation_time, (it.author_oid,)))
stored(Poll, lambda it: poll(it.gid, it.topic_id, it.id))
stored(Ballot, lambda it: ballot(it.gid, it.topic_id, it.poll_id, it.voter))
stored(GuestPointer, lambda it: pointer(it.key_digest))
