"""Outbox events: what happened, who should hear of it, and what a template may say about it."""

from collections.abc import Mapping
from datetime import datetime
from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from chalicelib.domain.accounts.accounts import DELETED_NAME, Account, SiteRole
from chalicelib.domain.core.jobs import Work
from chalicelib.domain.core.models import Model


class NoticeType(StrEnum):
    ADMIN_BOOKING_CREATED = "ADMIN_BOOKING_CREATED"
    BOOKING_APPROVAL_REQUESTED = "BOOKING_APPROVAL_REQUESTED"
    ADMIN_BOOKING_UPDATED = "ADMIN_BOOKING_UPDATED"
    BOOKING_STATUS_CHANGED = "BOOKING_STATUS_CHANGED"
    ADMIN_BOOKING_STATUS_CHANGED = "ADMIN_BOOKING_STATUS_CHANGED"
    BOOKING_EVENT_CHANGED = "BOOKING_EVENT_CHANGED"
    BOOKING_CHECK_IN = "BOOKING_CHECK_IN"
    BOOKING_LEFT_WAITLIST = "BOOKING_LEFT_WAITLIST"
    ADMIN_ROOM_CREATED = "ADMIN_ROOM_CREATED"
    ROOM_ACCESS_REQUESTED = "ROOM_ACCESS_REQUESTED"
    ROOM_ACCESS_GRANTED = "ROOM_ACCESS_GRANTED"
    ADMIN_ROOM_ACCESS_GRANTED = "ADMIN_ROOM_ACCESS_GRANTED"
    ROOM_ACCESS_REVOKED = "ROOM_ACCESS_REVOKED"
    ADMIN_ROOM_ACCESS_REVOKED = "ADMIN_ROOM_ACCESS_REVOKED"
    GROUP_MEMBER_INVITED = "GROUP_MEMBER_INVITED"
    USER_INVITED_TO_GROUP = "USER_INVITED_TO_GROUP"
    GROUP_MEMBER_JOINED = "GROUP_MEMBER_JOINED"
    USER_ADDED_TO_GROUP = "USER_ADDED_TO_GROUP"
    GROUP_MEMBER_REMOVED = "GROUP_MEMBER_REMOVED"
    USER_REMOVED_FROM_GROUP = "USER_REMOVED_FROM_GROUP"
    ADMIN_GROUP_CREATED = "ADMIN_GROUP_CREATED"
    ADMIN_GROUP_DELETED = "ADMIN_GROUP_DELETED"
    GROUP_ROLE_CHANGED = "GROUP_ROLE_CHANGED"
    USER_GROUP_ROLE_CHANGED = "USER_GROUP_ROLE_CHANGED"
    USER_ADDED_TO_TOPIC = "USER_ADDED_TO_TOPIC"
    TOPIC_JOIN_REQUESTED = "TOPIC_JOIN_REQUESTED"
    TOPIC_JOIN_DECLINED = "TOPIC_JOIN_DECLINED"
    MENTIONED_IN_CHAT = "MENTIONED_IN_CHAT"
    REPLIED_IN_THREAD = "REPLIED_IN_THREAD"
    POSTED_IN_CHAT = "POSTED_IN_CHAT"
    DIRECT_MESSAGE = "DIRECT_MESSAGE"
    EVENT_CREATED = "EVENT_CREATED"
    EVENT_REMINDER = "EVENT_REMINDER"
    EVENT_MOVED = "EVENT_MOVED"
    EVENT_CANCELLED = "EVENT_CANCELLED"
    POLL_OPENED = "POLL_OPENED"
    POLL_REMINDER = "POLL_REMINDER"
    POLL_CLOSED = "POLL_CLOSED"
    POLL_DECIDED = "POLL_DECIDED"
    AVAILABILITY_REQUESTED = "AVAILABILITY_REQUESTED"
    CALENDAR_FEED_BROKEN = "CALENDAR_FEED_BROKEN"
    TASK_ASSIGNED = "TASK_ASSIGNED"
    TASK_DUE_SOON = "TASK_DUE_SOON"
    TASK_COMMENTED = "TASK_COMMENTED"
    MENTIONED_IN_TASK = "MENTIONED_IN_TASK"
    TASK_UNBLOCKED = "TASK_UNBLOCKED"
    BOARD_SHARED = "BOARD_SHARED"
    MAIL_BOUNCED = "MAIL_BOUNCED"
    INVITATION_BOUNCED = "INVITATION_BOUNCED"
    WEBHOOK_DISABLED = "WEBHOOK_DISABLED"
    DAILY_SUMMARY = "DAILY_SUMMARY"


def person(account: Account, role: str = "") -> dict[str, str]:
    """The context fields that name someone, such as `changer_utorid` and `changer_full_name`."""
    prefix = f"{role}_" if role else ""
    return {
        f"{prefix}oid": account.oid,
        f"{prefix}utorid": account.username,
        f"{prefix}full_name": account.name,
    }


def people_in(context: Mapping[str, str]) -> dict[str, str]:
    """The oids of the accounts that a context names, by role."""
    return {role: context[field] for role, field in _OID_FIELDS.items() if field in context}


def nameless(context: Mapping[str, str]) -> dict[str, str]:
    """A context to keep: it has its people's oids, and no name that could outlast an account."""
    names = {field for role in people_in(context) for field in _named(role)}
    return {field: value for field, value in context.items() if field not in names}


def with_names(context: Mapping[str, str], accounts: Mapping[str, Account]) -> dict[str, str]:
    """Undoes `nameless`, with what its people are called now."""
    named = dict(context)
    for role, oid in people_in(context).items():
        account = accounts.get(oid)
        named |= person(account, role) if account else dict.fromkeys(_named(role), DELETED_NAME)
    return named


def _named(role: str = "") -> set[str]:
    prefix = f"{role}_" if role else ""
    return {f"{prefix}utorid", f"{prefix}full_name"}


_GROUP = {"group_name", "group_id"}
_MEMBER = _GROUP | _named()
_ROOM = {"room", "room_friendly"} | _named()
_BOOKING = _ROOM | {"group_name", "booking_id", "title", "description", "start_time", "end_time"}
_BOOKING_CHANGE = _BOOKING | _named("changer") | {"status"}
_EVENT = _GROUP | {"topic", "title", "start_time", "end_time", "location"}
_POLL = _GROUP | {"topic", "title", "deadline_time"}
_TASK = {"board_name", "title"}

# Fields that end in `_time` hold an ISO 8601 time, shown in each receiver's zone, or a date.
FIELDS: dict[NoticeType, set[str]] = {
    NoticeType.ADMIN_BOOKING_CREATED: _BOOKING,
    NoticeType.BOOKING_APPROVAL_REQUESTED: _BOOKING,
    NoticeType.ADMIN_BOOKING_UPDATED: _BOOKING_CHANGE,
    NoticeType.BOOKING_STATUS_CHANGED: _BOOKING_CHANGE | {"reason"},
    NoticeType.ADMIN_BOOKING_STATUS_CHANGED: _BOOKING_CHANGE | {"reason"},
    NoticeType.BOOKING_EVENT_CHANGED: _BOOKING_CHANGE,
    NoticeType.BOOKING_CHECK_IN: _BOOKING | {"deadline_time"},
    NoticeType.BOOKING_LEFT_WAITLIST: _BOOKING | {"status"},
    NoticeType.ADMIN_ROOM_CREATED: _ROOM | {"capacity"},
    NoticeType.ROOM_ACCESS_REQUESTED: _ROOM,
    NoticeType.ROOM_ACCESS_GRANTED: _ROOM | _named("approver"),
    NoticeType.ADMIN_ROOM_ACCESS_GRANTED: _ROOM | _named("approver"),
    NoticeType.ROOM_ACCESS_REVOKED: _ROOM | _named("approver"),
    NoticeType.ADMIN_ROOM_ACCESS_REVOKED: _ROOM | _named("approver"),
    NoticeType.GROUP_MEMBER_INVITED: _MEMBER | _named("inviter"),
    NoticeType.USER_INVITED_TO_GROUP: _MEMBER | _named("inviter"),
    NoticeType.GROUP_MEMBER_JOINED: _MEMBER,
    NoticeType.USER_ADDED_TO_GROUP: _MEMBER | _named("changer"),
    NoticeType.GROUP_MEMBER_REMOVED: _MEMBER | _named("remover"),
    NoticeType.USER_REMOVED_FROM_GROUP: _MEMBER | _named("remover"),
    NoticeType.USER_ADDED_TO_TOPIC: _GROUP | _named("changer") | {"topic"},
    NoticeType.TOPIC_JOIN_REQUESTED: _MEMBER | {"topic"},
    NoticeType.TOPIC_JOIN_DECLINED: _GROUP | _named("changer") | {"topic"},
    NoticeType.ADMIN_GROUP_CREATED: _MEMBER,
    NoticeType.ADMIN_GROUP_DELETED: _MEMBER,
    NoticeType.GROUP_ROLE_CHANGED: _MEMBER | _named("changer") | {"role"},
    NoticeType.USER_GROUP_ROLE_CHANGED: _MEMBER | _named("changer") | {"role"},
    NoticeType.MENTIONED_IN_CHAT: _MEMBER | {"topic", "text"},
    NoticeType.REPLIED_IN_THREAD: _MEMBER | {"topic", "text"},
    NoticeType.POSTED_IN_CHAT: _MEMBER | {"topic", "text"},
    NoticeType.DIRECT_MESSAGE: _named() | {"text"},
    NoticeType.EVENT_CREATED: _EVENT | _named("changer"),
    NoticeType.EVENT_REMINDER: _EVENT,
    NoticeType.EVENT_MOVED: _EVENT | _named("changer") | {"old_start_time"},
    NoticeType.EVENT_CANCELLED: _EVENT | _named("changer"),
    NoticeType.POLL_OPENED: _POLL | _named("changer"),
    NoticeType.POLL_REMINDER: _POLL,
    NoticeType.POLL_CLOSED: _POLL,
    NoticeType.POLL_DECIDED: _POLL | _named("changer") | {"start_time", "end_time"},
    NoticeType.AVAILABILITY_REQUESTED: _GROUP | _named("changer") | {"topic"},
    NoticeType.CALENDAR_FEED_BROKEN: {"title", "reason"},
    NoticeType.TASK_ASSIGNED: _TASK | _named("changer"),
    NoticeType.TASK_DUE_SOON: _TASK | {"due_time"},
    NoticeType.TASK_COMMENTED: _TASK | _named() | {"text"},
    NoticeType.MENTIONED_IN_TASK: _TASK | _named() | {"text"},
    NoticeType.TASK_UNBLOCKED: _TASK,
    NoticeType.BOARD_SHARED: _named("changer") | {"board_name", "access_right"},
    NoticeType.DAILY_SUMMARY: {"news", "chats"},
    NoticeType.MAIL_BOUNCED: {"address", "reason"},
    NoticeType.INVITATION_BOUNCED: _GROUP | {"address"},
    NoticeType.WEBHOOK_DISABLED: {"service", "group_name", "reason"},
}

# Where a context names several people, the first of these is the one who acted.
_OID_FIELDS = {
    "changer": "changer_oid",
    "remover": "remover_oid",
    "inviter": "inviter_oid",
    "approver": "approver_oid",
    "": "oid",
}


class People(Model):
    who: Literal["people"] = "people"
    oids: tuple[str, ...]


class RoleHolders(Model):
    who: Literal["role_holders"] = "role_holders"
    role: SiteRole


class GroupManagers(Model):
    who: Literal["group_managers"] = "group_managers"
    gid: int


class TopicMembers(Model):
    who: Literal["topic_members"] = "topic_members"
    gid: int
    topic_id: str
    without: tuple[str, ...] = ()


Audience = Annotated[
    People | RoleHolders | GroupManagers | TopicMembers, Field(discriminator="who")
]
ADMINS = RoleHolders.model_construct(role=SiteRole.ADMIN)


class Scope(Model):
    """Where the content belongs. It reaches only those who have access there on delivery."""

    gid: int | None = None
    topic_id: str | None = None
    conversation_id: str | None = None
    board_id: str | None = None
    task_number: int | None = None
    comment_id: str | None = None
    """The task's comment that `text` quotes, as it would a message."""
    message_id: str | None = None
    """The chat message that `text` quotes. Receivers get it as it is then, or not at all."""
    thread_id: str | None = None
    """If that message is a reply, the one whose thread it is in."""
    edited: str | None = None
    """The stamp of the edit to that message which caused the notice, if one did."""


class CalendarEntry(Model):
    """An event of the scope's topic. The rest is what cancels it, if it is gone on delivery."""

    event_id: str
    sequence: int
    start: datetime


class Notice(Work):
    kind = "notice"
    notifies = True
    type: NoticeType
    to: Audience
    context: dict[str, str]
    link: str
    """The path of the page that the action button opens."""
    scope: Scope | None = None
    calendar: tuple[CalendarEntry, ...] = ()
    """What its mail carries as iCalendar parts."""

    @property
    def actor_oid(self) -> str | None:
        """Whoever caused it, unless that was the site itself."""
        named = (role for role in _OID_FIELDS if _named(role) <= self.context.keys())
        role = next(named, None)
        return None if role is None else people_in(self.context).get(role)

    def summary(self) -> str:
        return f"{self.type} to its receivers"

    @model_validator(mode="after")
    def _has_its_fields(self) -> Self:
        if missing := FIELDS[self.type] - self.context.keys():
            raise ValueError(f"{self.type} lacks {sorted(missing)}")
        return self
