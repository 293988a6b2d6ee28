"""The directory of groups: one small entry for each, written with it."""

from chalicelib.domain.groups.directory import GroupEntry
from chalicelib.repos.core.layout import Ref, Span, stored

GROUPS = Span(GroupEntry, "DIRECTORY#GROUPS", "GROUP#")


stored(GroupEntry, lambda it: Ref(GroupEntry, GROUPS.partition, f"{GROUPS.prefix}{it.gid:012d}"))
