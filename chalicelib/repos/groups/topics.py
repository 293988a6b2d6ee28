"""Topics, listed under their group, and each topic's own partition."""

from chalicelib.domain.core.text import fold
from chalicelib.domain.groups.topics import Outsider, Topic, TopicMember, TopicNameClaim
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups import groups


def partition(gid: int, topic_id: str) -> str:
    return f"{groups.partition(gid)}#TOPIC#{topic_id}"


def topic(gid: int, topic_id: str) -> Ref[Topic]:
    return Ref(Topic, groups.partition(gid), f"TOPIC#{topic_id}")


def topics(gid: int) -> Span[Topic]:
    """Oldest first."""
    return Span(Topic, groups.partition(gid), "TOPIC#")


def name_claim(gid: int, name: str) -> Ref[TopicNameClaim]:
    return Ref(TopicNameClaim, groups.partition(gid), f"TOPICNAME#{fold(name)}")


def member(gid: int, topic_id: str, oid: str) -> Ref[TopicMember]:
    return Ref(TopicMember, partition(gid, topic_id), f"MEMBER#{oid}")


def members(gid: int, topic_id: str) -> Span[TopicMember]:
    """Some may be from an earlier stay in the group: pass each through `Seat.of`."""
    return Span(TopicMember, partition(gid, topic_id), "MEMBER#")


def outsider(gid: int, topic_id: str, oid: str) -> Ref[Outsider]:
    return Ref(Outsider, groups.partition(gid), f"OUTSIDER#{oid}#{topic_id}")


def outsiders(gid: int, oid: str | None = None) -> Span[Outsider]:
    """Of all a group's topics: everyone's, or one person's."""
    return Span(Outsider, groups.partition(gid), f"OUTSIDER#{oid}#" if oid else "OUTSIDER#")


stored(Outsider, lambda it: outsider(it.gid, it.topic_id, it.oid))
stored(Topic, lambda it: topic(it.gid, it.id))
stored(TopicNameClaim, lambda it: name_claim(it.gid, it.name))
stored(TopicMember, lambda it: member(it.gid, it.topic_id, it.oid))
