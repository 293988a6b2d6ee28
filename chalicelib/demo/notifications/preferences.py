"""The cast's notification settings. Their inboxes fill from what the other parts do."""

from chalicelib.actions.notifications import preferences
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.notifications.preferences import Channel, NotificationChanges


def fill(stage: Stage) -> None:
    events = {NoticeType.GROUP_MEMBER_JOINED: [Channel.INBOX, Channel.EMAIL]}
    usernames = ["kenji"]
    if stage.services.settings.sends_mail:
        # The cast's addresses do not exist, and bounces would harm a real sender's reputation.
        events = {event: [Channel.INBOX] for event in NoticeType}
        usernames = list(stage.people)
    for username in usernames:
        preferences.update(stage.acting(username), form(NotificationChanges, events=events))
