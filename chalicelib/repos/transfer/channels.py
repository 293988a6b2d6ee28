"""The channels that a group has imported."""

from chalicelib.domain.transfer.chat_imports import Channel, ChannelLink
from chalicelib.repos.core.layout import Ref, stored
from chalicelib.repos.groups.groups import partition


def link(gid: int, channel: Channel) -> Ref[ChannelLink]:
    """A channel that has been made private since is another, and gets a closed topic."""
    kind = "public" if channel.public else "private"
    return Ref(ChannelLink, partition(gid), f"CHANNEL#{channel.source}#{kind}#{channel.id}")


stored(ChannelLink, lambda it: link(it.gid, it.channel))
