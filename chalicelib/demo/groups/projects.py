"""Codes, all four roles, an archived group, and accounts that an admin has looked after."""

import secrets
from datetime import timedelta

from chalicelib.actions.accounts import administration
from chalicelib.actions.groups import groups, members, roles
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.accounts.administration import Activation, NewAccount
from chalicelib.domain.groups.groups import GroupChanges, NewGroup
from chalicelib.domain.groups.roles import LastManagerConsent, MembershipEdit


def fill(stage: Stage) -> None:
    _settle_in(stage)
    _enrol(stage, "alumni", "Alumni liaison", days_ago=20)
    _enrol(stage, "graduate", "Former member", days_ago=19)
    suspension = form(Activation, active=False)
    administration.set_active(stage.acting("admin", timedelta(days=6)), "graduate", suspension)
    _give(stage, tom="programmer", alumni="observer")
    _archive_last_season(stage)


def _settle_in(stage: Stage) -> None:
    for owner, gid, code, joined in [
        ("maya", stage.club, "ROBO", ("kenji", "lucia", "tom")),
        ("kenji", stage.readers, "PAPERS", ("maya", "priya")),
    ]:
        listing = form(GroupChanges, code=code, listed=True)
        groups.update(stage.acting(owner, timedelta(days=38)), gid, listing)
        for username in joined:
            members.accept(stage.acting(username), gid)


def _enrol(stage: Stage, username: str, name: str, days_ago: int) -> None:
    """Nobody signs in as these, so their passwords are thrown away."""
    new = form(
        NewAccount,
        username=username,
        name=name,
        password=secrets.token_urlsafe(),
    )
    administration.create(stage.acting("admin", timedelta(days=days_ago)), new)


def _give(stage: Stage, **wanted: str) -> None:
    added = [{"username": username, "role": role} for username, role in wanted.items()]
    ctx = stage.acting("maya", timedelta(days=12))
    roles.edit(ctx, stage.club, form(MembershipEdit, add=added), form(LastManagerConsent))


def _archive_last_season(stage: Stage) -> None:
    new = form(
        NewGroup,
        name="Last season's rover (demo)",
        code="ROBO-OLD",
        description="Sample data: a finished project, kept to read.",
        owner="maya",
        start="lab",
        initial_members={"contributors": ["kenji"], "programmers": ["tom"]},
    )
    gid = groups.create(stage.acting("admin", timedelta(days=35)), new).access.gid
    for username in ("maya", "kenji", "tom"):
        members.accept(stage.acting(username), gid)
    groups.update(stage.acting("maya", timedelta(days=30)), gid, form(GroupChanges, archived=True))
