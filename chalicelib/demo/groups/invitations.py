"""Invitations that wait for an answer, and a join link."""

from datetime import timedelta

from chalicelib.actions.groups import inviting, join_links
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.groups.invitations import NewInvitation, NewJoinLink


def fill(stage: Stage) -> None:
    yesterday = timedelta(days=1)
    invitations = [
        ("kenji", stage.readers, form(NewInvitation, username="tom")),
        ("maya", stage.club, form(NewInvitation, username="omar", roles=["observer"])),
    ]
    if not stage.services.settings.sends_mail:  # It would bounce.
        invitations.append(("maya", stage.club, form(NewInvitation, email="newcomer@demo.example")))
    for sender, gid, new in invitations:
        inviting.invite(stage.acting(sender, yesterday), gid, new)
    poster = form(NewJoinLink, label="Open day poster")
    join_links.create(stage.acting("maya", yesterday), stage.club, poster)
