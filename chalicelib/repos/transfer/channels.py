"""The channels that a group has imported."""

from chalicelib.domain.transfer.chat_imports import ChannelLink
from chalicelib.repos.core.layout import Ref, stored
from chalicelib.repos.groups.groups import partition


def link(gid: int, source: str, channel_id: str) -> Ref[ChannelLink]:
    return Ref(ChannelLink, partition(gid), f"CHANNEL#{source}#{channel_id}")


stored(ChannelLink, lambda it: link(it.gid, it.source, it.channel_id))
