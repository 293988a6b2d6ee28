"""Who sees a profile picture.

Anyone can put a stranger into a group, so sharing one is not enough: the picture's owner must have
accepted it or taken part there.
"""

from collections.abc import Sequence

from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.pictures import ProfilePicture
from chalicelib.domain.core.errors import NotFound
from chalicelib.repos.accounts import accounts, pictures
from chalicelib.repos.groups import groups


def visible(ctx: Context, usernames: Sequence[str]) -> dict[str, ProfilePicture]:
    """By username, as it was given. One that is hidden looks like one that does not exist."""
    ctx.db.expect(*map(accounts.username_claim, usernames))
    claims = {name: ctx.db.get(accounts.username_claim(name)) for name in usernames}
    oids = {name: claim.oid for name, claim in claims.items() if claim}
    found = {one.oid: one for one in ctx.db.get_all(map(pictures.picture, set(oids.values())))}
    known = _acquainted(ctx, set(found))
    return {name: found[oid] for name, oid in oids.items() if oid in known}


def read(ctx: Context, username: str) -> ProfilePicture:
    picture = visible(ctx, [username]).get(username)
    if picture is None:
        raise NotFound(f"{username} has no picture that you can see.", code="no_picture")
    return picture


def _acquainted(ctx: Context, oids: set[str]) -> set[str]:
    actor = ctx.actor
    others = oids - {actor.oid}
    if actor.admin or not others:
        return oids
    links = ctx.db.all_of([groups.links(oid) for oid in (actor.oid, *others)])
    own = {link.gid for link in links if link.oid == actor.oid}
    shared = [link for link in links if link.gid in own and link.oid in others]
    ctx.db.expect(*(groups.group(link.gid) for link in shared))
    members = ctx.db.get_all(groups.member(link.gid, link.oid) for link in shared)
    engaged = {one.oid for one in members if one.engaged and ctx.db.get(groups.group(one.gid))}
    return engaged | (oids - others)
