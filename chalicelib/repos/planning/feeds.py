"""Feeds, each in a partition of its own, listed under its owner and its topic."""

from chalicelib.domain.core.models import Entity
from chalicelib.domain.planning.feeds import Feed, OwnedFeed, TopicFeed
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups import topics


def feed(id: str) -> Ref[Feed]:
    return Ref(Feed, f"FEED#{id}", "META")


def owned_by(oid: str) -> Span[OwnedFeed]:
    return Span(OwnedFeed, accounts.partition(oid), "FEED#")


def of_topic(gid: int, topic_id: str) -> Span[TopicFeed]:
    return Span(TopicFeed, topics.partition(gid, topic_id), "FEED#")


def _listings(feed: Feed) -> list[Entity]:
    owned = OwnedFeed(oid=feed.oid, feed_id=feed.id)
    if feed.gid is None or feed.topic_id is None:
        return [owned]
    return [owned, TopicFeed(gid=feed.gid, topic_id=feed.topic_id, feed_id=feed.id)]


stored(Feed, lambda it: feed(it.id), mirrors=_listings)
stored(OwnedFeed, lambda it: Ref(OwnedFeed, accounts.partition(it.oid), f"FEED#{it.feed_id}"))
stored(
    TopicFeed,
    lambda it: Ref(TopicFeed, topics.partition(it.gid, it.topic_id), f"FEED#{it.feed_id}"),
)
